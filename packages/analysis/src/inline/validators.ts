import type ts from 'typescript';
import { splitName } from '../../../core/src/naming.js';
import type { Analysis } from '../analysis.js';
import { generationFor } from '../generated/generation.js';
import { validatorCallsIn } from '../generated/validator-calls.js';

/**
 * A function that goes at the end of a file, and gives a validator. It is hoisted, so a call works from anywhere, even
 * before the file has run in a cycle of imports.
 */
export interface InlinedValidator {
  readonly mediaType: string;
  readonly name: string;
  /** JavaScript, which makes the validator on the first call. */
  readonly body: string;
}

type ByCall = ReadonlyMap<ts.CallExpression, InlinedValidator>;

const NONE: ByCall = new Map();

/** The validator for each call of `validatorOf` that can have one. Any other call is an error, and stays. */
export function generatedIn(file: ts.SourceFile, analysis: Analysis): ByCall {
  return validatorCallsIn(file, analysis).calls.length > 0 ? analysis.untilLocksChange(generateAll, file) : NONE;
}

function generateAll(file: ts.SourceFile, analysis: Analysis): ByCall {
  const byCall = new Map<ts.CallExpression, InlinedValidator>();
  const byCode = new Map<string, InlinedValidator>();
  const isTaken = (name: string): boolean =>
    file.text.includes(name) || [...byCode.values()].some((other) => other.name === name);

  for (const call of validatorCallsIn(file, analysis).calls) {
    const generation = generationFor(analysis, call.arguments[0]);
    if (generation.kind !== 'generated') continue;
    const { mediaType, code } = generation;
    let validator = byCode.get(mediaType + code);
    if (!validator) {
      const parts = splitName(mediaType);
      let name = `validatorOf_${parts ? `${parts.name}_v${parts.version}` : mediaType}`.replace(/\W/g, '_');
      while (isTaken(name)) name += '_';
      // Kept on the function, which so names itself. Webpack's minifier would otherwise move the body to its only call,
      // and there give two of its variables one name.
      validator = { mediaType, name, body: `return ${name}.made || (${name}.made = ${code});` };
      byCode.set(mediaType + code, validator);
    }
    byCall.set(call, validator);
  }
  return byCall;
}
