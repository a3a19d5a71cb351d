import type ts from 'typescript';
import { contains, importsOf, isWrapper, soleLocalConstant } from '../../analysis/src/index.js';
import type { InliningPlan, Replacement, TypeScript } from '../../analysis/src/index.js';

export interface Relocated {
  readonly file: ts.SourceFile;
  readonly plan: InliningPlan;
}

/**
 * Carries a plan over to the code that another plugin made of a file, as `@rollup/plugin-typescript` does before any
 * other is asked. A call is known again by what it runs. One that reads differently now, or like another call with
 * another result, stays.
 */
export function relocate(ts: TypeScript, source: ts.SourceFile, plan: InliningPlan, code: string): Relocated {
  const file = ts.createSourceFile(source.fileName, code, ts.ScriptTarget.Latest, true);
  const planned = new Map(plan.replacements.map((replacement) => [replacement.call, replacement]));
  const before = callsByOutline(ts, source);
  const replacements: Replacement[] = [];
  const pureCalls: ts.CallExpression[] = [];

  for (const [outline, calls] of callsByOutline(ts, file)) {
    const originals = before.get(outline) ?? [];
    if (originals.length < calls.length) continue;
    if (originals.every((original) => plan.pureCalls.includes(original))) pureCalls.push(...calls);

    const [first, ...others] = originals.map((original) => planned.get(original));
    if (!first) continue;
    const positions = positionsOfEffects(ts, first);
    const agrees = (other: Replacement | undefined): boolean =>
      other?.mediaType === first.mediaType &&
      other.validator === first.validator &&
      String(positionsOfEffects(ts, other)) === String(positions);
    if (!others.every(agrees)) continue;
    for (const call of calls) {
      const parts = runningParts(ts, call);
      // The outlines are the same, so these are expressions as the originals are.
      const effects = positions.map((position) => parts[position] as ts.Expression);
      replacements.push({ ...first, call, effects });
    }
  }

  const stays = (node: ts.Node): boolean =>
    replacements.every(
      ({ call, effects }) => call === node || !contains(call, node) || effects.some((part) => contains(part, node)),
    );
  const moved = { replacements: replacements.filter(({ call }) => stays(call)), pureCalls: pureCalls.filter(stays) };
  // A transpiler has already chosen the other imports, from code that still used them.
  return { file, plan: { ...plan, ...moved, ...leftovers(ts, file, plan, stays), orphanedImports: [] } };
}

/** The constants and imports that the plan drops, unless the code that stays now has a word of their spelling. */
function leftovers(
  ts: TypeScript,
  file: ts.SourceFile,
  plan: InliningPlan,
  stays: (node: ts.Node) => boolean,
): Pick<InliningPlan, 'unusedConstants' | 'trimmedImports'> {
  const specifiers = plan.trimmedImports.map(({ specifier }) => outlineOf(ts, specifier));
  const imports = importsOf(ts, file).filter(({ specifier }) => specifiers.includes(outlineOf(ts, specifier)));
  const wordsOutside = (dropped: readonly ts.Node[]): Set<string> => {
    const others = file.statements.filter(
      (node) => !dropped.includes(node) && !imports.some((one) => one.statement === node),
    );
    const words = others.flatMap((statement) => runningParts(ts, statement)).filter(ts.isIdentifier);
    return new Set(words.filter(stays).map(({ text }) => text));
  };

  const outlines = plan.unusedConstants.map((statement) => outlineOf(ts, statement));
  const constants = file.statements.filter(
    (node) => soleLocalConstant(ts, node) && outlines.includes(outlineOf(ts, node)),
  );
  const withoutConstants = wordsOutside(constants);
  const areUnused = constants.every((node) => !withoutConstants.has(soleLocalConstant(ts, node)?.name.getText() ?? ''));
  const words = areUnused ? withoutConstants : wordsOutside([]);
  return {
    unusedConstants: areUnused ? constants : [],
    trimmedImports: imports.map((imported) => ({
      ...imported,
      needed: imported.bindings.filter(({ text }) => words.has(text)),
      isReexported: false,
    })),
  };
}

function callsByOutline(ts: TypeScript, file: ts.SourceFile): Map<string, ts.CallExpression[]> {
  const calls = new Map<string, ts.CallExpression[]>();
  for (const call of runningParts(ts, file).filter(ts.isCallExpression)) {
    const outline = outlineOf(ts, call);
    if (!calls.get(outline)?.push(call)) calls.set(outline, [call]);
  }
  return calls;
}

/** The same for two pieces of code that differ only in types, parentheses, quotes, comments and layout. */
function outlineOf(ts: TypeScript, node: ts.Node & { text?: string; operator?: number }): string {
  const children = runningChildren(ts, node).map((child) => outlineOf(ts, child));
  return `${node.kind}${JSON.stringify(node.text ?? node.operator ?? '')}(${children.join()})`;
}

function positionsOfEffects(ts: TypeScript, { call, effects }: Replacement): number[] {
  const parts = runningParts(ts, call);
  return effects.map((effect) => parts.indexOf(effect));
}

function runningParts(ts: TypeScript, root: ts.Node): ts.Node[] {
  const parts = [root];
  for (const part of parts) for (const child of runningChildren(ts, part)) parts.push(child);
  return parts;
}

function runningChildren(ts: TypeScript, node: ts.Node): ts.Node[] {
  const children: ts.Node[] = [];
  ts.forEachChild(node, (child) => {
    while (isWrapper(ts, child)) child = child.expression;
    if (!ts.isTypeNode(child) && !ts.isTypeParameterDeclaration(child)) children.push(child);
  });
  return children;
}
