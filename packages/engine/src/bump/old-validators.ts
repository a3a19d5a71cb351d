import type ts from 'typescript';
import {
  libraryCallName,
  mediaTypeOfValue,
  statesVersion,
  unwrap,
  type Analysis,
} from '../../../analysis/src/index.js';
import { spanOf, styleOf } from '../edit/source-text.js';
import { declarationsOf, statementOf } from './declarations.js';
import { symbolNamedBy } from './holder.js';
import { isVisible } from './homes.js';
import type { Plan } from './plan.js';
import type { Moving } from './subject.js';

/** Whether an expression is `validatorOf` for a moving version, in place or through a constant. */
export function isGeneratedFor({ subject }: Moving, node: ts.Expression, analysis: Analysis): boolean {
  const value = analysis.following.evaluate(node);
  const argument = value.kind === 'call' && libraryCallName(value) === 'validatorOf' ? value.args[0] : undefined;
  return !!argument && mediaTypeOfValue(analysis, analysis.following, argument.value()) === subject.mediaType;
}

/** How a file spells the old version where it has `current`, if the old version has a name there. Imports that name. */
export function oldNameAt(plan: Plan, current: ts.Expression, { host }: Analysis): string | undefined {
  const symbol = symbolNamedBy(host, current);
  const keeper = plan.keeperOf(declarationsOf(host, symbol));
  if (!keeper) return undefined;
  plan.exports.importLike(host, symbol, keeper);
  const isKept = (name: string): boolean => keeper.version !== undefined && statesVersion(name, keeper.version);
  return unwrap(host.ts, current)
    .getText()
    .replace(/[^.\s]+$/, (name) => (isKept(name) ? name : keeper.name));
}

/** Each exported name that a generated validator gives up, such as `OrderV1Schema`, now holds the old version's. */
export function keepValidatorNames(plan: Plan, moving: Moving): void {
  for (const { declaration, analysis, role } of plan.renaming.followersOf(moving)) {
    const { host } = analysis;
    const { ts } = host;
    if (role !== 'validator' || !ts.isVariableDeclaration(declaration) || !declaration.initializer) continue;
    const call = unwrap(ts, declaration.initializer);
    if (!ts.isCallExpression(call) || !isVisible(declaration, analysis, plan.exports)) continue;
    const old = call.arguments[0] && oldNameAt(plan, call.arguments[0], analysis);
    if (old === undefined) continue;

    const [name, callee] = [declaration.name.getText(), call.expression.getText()];
    const hasKeyword = plan.exports.needsKeyword(host, declaration);
    // `isolatedDeclarations` needs a type on an export.
    const type = declaration.type ? `: ReturnType<typeof ${callee}<typeof ${old}>>` : '';
    const file = declaration.getSourceFile();
    const code = `${hasKeyword ? 'export ' : ''}const ${name}${type} = ${callee}(${old});`;
    plan.drafts.of(file).insertBelow(spanOf(statementOf(ts, declaration)), styleOf(ts, file)(code));
    plan.keep(declaration, { name, version: moving.subject.parts.version, isType: false }, hasKeyword);
  }
}
