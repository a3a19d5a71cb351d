import type ts from 'typescript';
import { opaque } from '../../../../../model/src/index.js';
import type { Element, Value } from '../../../evaluate/value.js';
import { normalizeCode } from '../../code/normalize.js';
import { valueOf, type Reader } from '../../reader.js';
import type { ReadCheck } from '../../sketch.js';

export const PACKAGE = 'effect';

/** Something that one of Effect's modules exports. */
export interface Export {
  /** Such as `Schema` or `Function`. */
  readonly module: string;
  readonly name: string;
  readonly symbol: ts.Symbol;
  /** Some names, such as `Date`, mean another thing in Effect 4. */
  readonly isEffect3: boolean;
}

/** A call of an export. */
export interface ExportCall extends Export {
  readonly args: readonly Element[];
}

/** Effect 3 declares most of its schemas as classes, and some under a name such as `String$`. */
export function exportOf(reader: Reader, value: Value, module = 'Schema'): Export | undefined {
  if ((value.kind !== 'ambient' && value.kind !== 'class') || !value.symbol) return undefined;
  const file = reader.packageOf(value.node.getSourceFile());
  if (file?.packageName !== PACKAGE || !file.path.endsWith(`/${module}.d.ts`)) return undefined;
  const name = (value.kind === 'ambient' ? value.name : value.symbol.name).replace(/\$$/, '');
  return { module, name, symbol: value.symbol, isEffect3: file.path.includes('/dts/') };
}

export function callOf(reader: Reader, value: Value, module?: string): ExportCall | undefined {
  if (value.kind !== 'call') return undefined;
  const callee = exportOf(reader, value.callee, module);
  return callee && { ...callee, args: value.args };
}

/** What `schema.pipe(a, b)` and `pipe(schema, a, b)` are made of. */
export function pipeOf(reader: Reader, value: Value): { source: Value; steps: readonly Element[] } | undefined {
  if (value.kind !== 'call') return undefined;
  const { callee, args } = value;
  if (callee.kind === 'member' && callee.name === 'pipe') return { source: callee.object, steps: args };
  const isPipe = exportOf(reader, callee, 'Function')?.name === 'pipe';
  return isPipe ? { source: valueOf(args[0]), steps: args.slice(1) } : undefined;
}

/** The value that a class of the user's extends. */
export function baseOf({ host: { ts }, evaluator }: Reader, node: ts.ClassLikeDeclaration): Value | undefined {
  const base = node.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)?.types[0];
  return base && evaluator.evaluate(base.expression);
}

/** A conversion that Effect brings, by its name and arguments, as the code of any dependency is recorded. */
export function builtInConversion(reader: Reader, name: string, args: readonly Element[] = []): ReadCheck {
  if (args.length === 0) return opaque('transform', `${PACKAGE}.${name}`);
  const { code, ...notes } = normalizeCode(reader, args.map(valueOf));
  return { ...opaque('transform', `${PACKAGE}.${name}(${code})`), ...notes };
}
