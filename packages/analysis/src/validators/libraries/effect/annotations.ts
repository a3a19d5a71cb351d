import type { Policy } from '../../../../../model/src/index.js';
import type { Element, Operand } from '../../../evaluate/value.js';
import { fallbackCheck } from '../../arguments.js';
import { policyMark, type Reach } from '../../inherited-policy.js';
import { isUndefined, valueOf, type Reader } from '../../reader.js';
import { checked, checkedFirst, unread, type Sketch } from '../../sketch.js';

const POLICIES = new Map<unknown, Policy>([
  ['error', 'reject'],
  ['preserve', 'keep'],
  ['ignore', 'strip'],
]);

/** The options of parsing that alter neither the verdict nor the data. */
const HARMLESS = /^(?:errors|propertyOrder|concurrency|reportInput)$/;

/** A schema with what each of some options does to it. Options that are not all known leave it unread. */
export function withEachOption(
  reader: Reader,
  sketch: Sketch,
  argument: Element | undefined,
  apply: (sketch: Sketch, name: string, option: Operand) => Sketch,
): Sketch {
  const options = valueOf(argument);
  if (!argument || isUndefined(options)) return sketch;
  const entries = reader.evaluator.ownEntries(options, argument.node);
  if (!entries) {
    const reason = options.kind === 'object' ? 'the names of its options are not known' : reader.whyUnread(options);
    return checkedFirst(sketch, ...unread(reason).checks);
  }
  const given = [...entries].filter(([, option]) => !isUndefined(option.value()));
  return given.reduce((result, [name, option]) => apply(result, name, option), sketch);
}

/** Annotations only describe, apart from these two of Effect 3. */
export function annotated(reader: Reader, sketch: Sketch, annotations: Element | undefined): Sketch {
  return withEachOption(reader, sketch, annotations, (result, name, option) => {
    if (name === 'parseOptions') return withParseOptions(reader, result, option, 'anywhere');
    return name === 'decodingFallback' ? checked(result, fallbackCheck(reader, 'catch', option.value())) : result;
  });
}

export function withParseOptions(reader: Reader, sketch: Sketch, options: Element | undefined, reach: Reach): Sketch {
  return withEachOption(reader, sketch, options, (result, name, option) => {
    if (HARMLESS.test(name)) return result;
    const value = option.value();
    const policy = name === 'onExcessProperty' && value.kind === 'constant' && POLICIES.get(value.value);
    if (policy) return checkedFirst(result, policyMark(policy, reach));
    // An option such as `disableChecks` may let through what the checks refuse.
    return unread(`this use of the option ${name} is not one that mediatyped reads`);
  });
}
