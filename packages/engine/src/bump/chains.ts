import type ts from 'typescript';
import { contains, libraryCallName, mediaTypeOfValue, type Analysis, type Value } from '../../../analysis/src/index.js';
import { spanOf } from '../edit/source-text.js';
import { declarationsOf, isInScope } from './declarations.js';
import { symbolNamedBy } from './holder.js';
import { freeName } from './names.js';
import { isGeneratedFor, oldNameAt } from './old-validators.js';
import type { Plan } from './plan.js';
import type { Moving } from './subject.js';

/** A call that puts a moving version in a chain: `versionChain(…)` or `.next(…)`. */
interface Link {
  readonly analysis: Analysis;
  readonly call: ts.CallExpression;
  readonly moving: Moving;
}

/** A link that was added to a chain. It lacks converters, which only the user can write. */
export interface AddedLink {
  readonly path: string;
  readonly text: string;
  readonly mediaType: string;
}

/**
 * A chain is there to serve old versions, so its link stays with the old one, and the new version gets a link at the end.
 * Gives the names that must therefore not be renamed.
 */
export function extendChains(plan: Plan, analyses: readonly Analysis[]): Set<ts.Node> {
  const staying = new Set<ts.Node>();
  const links = findLinks(plan, analyses).sort((a, b) => a.moving.subject.nextVersion - b.moving.subject.nextVersion);
  for (const link of links) {
    const { analysis, call, moving } = link;
    const { host } = analysis;
    const [version, validator] = call.arguments;
    const symbol = symbolNamedBy(host, version);
    const keeper = plan.keeperOf(declarationsOf(host, symbol));
    const isGenerated = validator !== undefined && isGeneratedFor(moving, validator, analysis);
    if (!version || !validator || !keeper || !(isGenerated || plan.oldSchemas.has(moving))) {
      plan.movedLinks.push({ call, mediaType: moving.subject.mediaType });
      continue;
    }

    const last = lastLinkOf(call, analysis);
    const text = `.next(${plan.renaming.renamed(version)}, ${plan.renaming.renamed(validator)})`;
    appendLink(plan, last, text, analysis);
    plan.addedLinks.push({ path: call.getSourceFile().fileName, text, mediaType: moving.subject.nextMediaType });

    // Converters may name the old version's types too.
    for (const { node, declarations } of plan.renaming.mentionsIn(last)) {
      const kept = plan.renaming.followerOf(declarations)?.moving === moving && plan.keeperOf(declarations);
      if (!kept) continue;
      staying.add(node);
      plan.exports.importLike(host, host.checker.getSymbolAtLocation(node), kept);
    }
    const stays = (argument: ts.Node): boolean =>
      [...staying].some((node) => contains(argument, node) && node.end === argument.end);
    const draft = plan.drafts.of(call.getSourceFile());
    if (!stays(version)) {
      draft.replace(spanOf(host.ts.isPropertyAccessExpression(version) ? version.name : version), keeper.name);
      plan.exports.importLike(host, symbol, keeper);
    }
    if (!stays(validator)) {
      for (const { node } of plan.renaming.mentionsIn(validator)) staying.add(node);
      draft.replace(spanOf(validator), isGenerated ? oldGeneratedAt(plan, link, version) : oldValidatorAt(plan, link));
    }
  }
  return staying;
}

function findLinks({ subjects }: Plan, analyses: readonly Analysis[]): Link[] {
  const links: Link[] = [];
  const seen = new Set<string>();
  for (const analysis of analyses) {
    const { host, following } = analysis;
    const visit = (node: ts.Node): void => {
      host.ts.forEachChild(node, visit);
      if (!host.ts.isCallExpression(node) || node.arguments.length < 2) return;
      const value = following.evaluate(node);
      const version = value.kind === 'call' && value.node === node && isChain(value) && value.args[0]?.value();
      const mediaType = version && mediaTypeOfValue(analysis, following, version);
      const definition = version && version.kind === 'call' ? version.node : undefined;
      const all = subjects.find((subject) => subject.mediaType === mediaType)?.moving ?? [];
      const file = definition && definition.getSourceFile().fileName;
      const moving = all.find((one) => one.definition.call.getSourceFile().fileName === file);
      if (moving) links.push({ analysis, call: node, moving });
    };
    for (const file of analysis.files) {
      if (!seen.has(file.fileName) && /\bversionChain\b|\.\s*next\s*\(/.test(file.text)) visit(file);
      seen.add(file.fileName);
    }
  }
  return links;
}

function isChain(value: Value): boolean {
  if (libraryCallName(value) === 'versionChain') return true;
  const callee = value.kind === 'call' ? value.callee : undefined;
  return callee?.kind === 'member' && callee.name === 'next' && isChain(callee.object);
}

function lastLinkOf(call: ts.CallExpression, analysis: Analysis): ts.CallExpression {
  const { ts } = analysis.host;
  const { parent } = call;
  const isContinued = ts.isPropertyAccessExpression(parent) && parent.name.text === 'next';
  return isContinued && ts.isCallExpression(parent.parent) ? lastLinkOf(parent.parent, analysis) : call;
}

/** On a line of its own, if the link before it has one. */
function appendLink(plan: Plan, last: ts.CallExpression, text: string, { host: { ts } }: Analysis): void {
  const file = last.getSourceFile();
  const draft = plan.drafts.of(file);
  const callee = last.expression;
  const gap = ts.isPropertyAccessExpression(callee)
    ? file.text.slice(callee.expression.end, callee.name.getStart())
    : '';
  const [lineStart = ''] = /\r?\n[ \t]*(?=\.$)/.exec(gap) ?? [];
  draft.insertVerbatim(last.end, lineStart + text);
}

function oldGeneratedAt(plan: Plan, { analysis, call }: Link, version: ts.Expression): string {
  return `${plan.libraryImports.spell('validatorOf', call, analysis)}(${oldNameAt(plan, version, analysis)})`;
}

function oldValidatorAt(plan: Plan, { analysis: { host }, call, moving }: Link): string {
  const file = call.getSourceFile();
  const { name = '', path } = plan.oldSchemas.get(moving) ?? {};
  const [root] = plan.copies.sources.get(moving)?.extract.roots ?? [];
  if (path === file.fileName || !root) return name;
  const local = freeName((candidate) => isInScope(host, candidate, call), name.replace(/^.*\./s, ''));
  plan.copies.import(moving, root, { host, file, name: local, isExported: false });
  return local;
}
