import { relative } from 'node:path';
import type ts from 'typescript';
import { escapeText } from '../../../model/src/index.js';
import type { Analysis } from '../analysis.js';
import type { Value } from '../evaluate/value.js';
import { generationFor } from '../generated/generation.js';
import { VALIDATOR_OF } from '../generated/validator-calls.js';
import { contains, lineOf } from '../nodes.js';
import { librarySpellingOf, spellingOf, type Spelling } from '../uses/spelling.js';
import type { ValidatorUse } from '../uses/validator-uses.js';
import type { Suggestion } from './rule.js';

/** What to give a reader, a writer or a chain, as a sentence and as edits. */
export interface Remedy {
  readonly sentence: string;
  readonly suggestions: readonly Suggestion[];
}

/** The nearest thing to the validator that is written in the call itself. */
export function placeOf({ call, validator, converter }: ValidatorUse): ts.Node {
  return [validator?.node, converter?.option.node].find((node) => node && contains(call, node)) ?? call;
}

/** `own` is the definition's validator. Where that has no name, one that `mayGenerate` is offered `validatorOf`. */
export function remedyFor(analysis: Analysis, use: ValidatorUse, own: Value | undefined, mayGenerate: boolean): Remedy {
  const spelling =
    (own && spellingOf(analysis, own, placeOf(use))) ?? (mayGenerate ? generatedFor(analysis, use) : undefined);
  if (spelling) return { sentence: `Give it ${spelling.text}.`, suggestions: suggest(analysis, use, spelling) };
  return { sentence: adviceFor(analysis, use, own), suggestions: [] };
}

function generatedFor(analysis: Analysis, use: ValidatorUse): Spelling | undefined {
  const { node } = use.mediaType;
  if (use.converter?.isList || !analysis.host.ts.isExpression(node) || !contains(use.call, node)) return undefined;
  // A definition in place would be made twice.
  const isName = /^[^{]*$/.test(node.getText());
  if (!isName || generationFor(analysis, node).kind !== 'generated') return undefined;
  const callee = librarySpellingOf(analysis, VALIDATOR_OF, placeOf(use));
  return { ...callee, text: `${callee.text}(${node.getText()})` };
}

function adviceFor({ folder }: Analysis, { converter }: ValidatorUse, own: Value | undefined): string {
  if (own?.kind !== 'call') {
    return `Give it a validator of ${converter?.isList ? "the schema's elements" : 'that schema'}.`;
  }
  const file = relative(folder, own.node.getSourceFile().fileName).replaceAll('\\', '/');
  return `Give it the definition's own validator, from ${escapeText(file)}:${lineOf(own.node)}.`;
}

/** Only what is written in the call is edited, since other slots may share a reader that is declared elsewhere. */
function suggest({ host: { ts } }: Analysis, use: ValidatorUse, { text, insertion }: Spelling): Suggestion[] {
  const made = use.converter?.call.node;
  const argument = use.validator?.node ?? made?.arguments?.[0];
  const node = argument ?? made;
  if (!node || !ts.isExpression(node) || !contains(use.call, node)) return [];
  const replacement = argument ? text : `${made?.expression.getText()}(${text})`;
  if (!insertion) return [{ description: `Use ${text}`, node, replacement }];
  return [{ description: `Import and use ${text}`, node, replacement, insertion }];
}
