import { isFieldStep, KEY } from '../../../../../model/src/index.js';
import type { Operand } from '../../../evaluate/value.js';
import { fallbackCheck } from '../../arguments.js';
import { asUnicode } from '../../code/notation.js';
import { keywordChecks } from '../../json-keywords.js';
import { withChildren, withRest, withUnknownKeys } from '../../objects.js';
import { isUndefined, valueOf, type NamedCall, type Reader } from '../../reader.js';
import { checkedFirst, unread, withoutFamily, type Sketch } from '../../sketch.js';

/** The keywords that only describe. */
const WORDING =
  /^(?:title|description|examples?|deprecated|readOnly|writeOnly|errorMessage|error|\$id|\$schema|\$comment|x-.*)$/;

/** Version 1 is a package of its own. */
export function isVersion1(reader: Reader, { node }: NamedCall): boolean {
  const file = reader.host.checker.getResolvedSignature(node)?.declaration?.getSourceFile();
  return !file || reader.packageOf(file)?.packageName === 'typebox';
}

/** A schema with the keywords of JSON Schema that a call gives it, in its argument of options at `position`. */
export function withKeywords(reader: Reader, sketch: Sketch, call: NamedCall, position: number): Sketch {
  const argument = call.args[position];
  const options = valueOf(argument);
  if (!argument || isUndefined(options)) return sketch;
  const entries = reader.evaluator.ownEntries(options, argument.node);
  if (!entries) {
    const reason = options.kind === 'object' ? 'the contents of a spread are not known' : reader.whyUnread(options);
    return checkedFirst(sketch, ...unread(reason).checks);
  }

  let result = sketch;
  for (const [keyword, entry] of entries) {
    if (!WORDING.test(keyword) && !isUndefined(entry.value()))
      result = withKeyword(reader, result, call, keyword, entry);
  }
  return result;
}

function withKeyword(reader: Reader, sketch: Sketch, call: NamedCall, keyword: string, entry: Operand): Sketch {
  const value = entry.value();
  if (keyword === 'default') return checkedFirst(withoutFamily(sketch, keyword), fallbackCheck(reader, keyword, value));
  if (keyword === 'additionalProperties' && sketch.type === 'object' && !sketch.children.has(KEY)) {
    const bare = withChildren(sketch, isFieldStep);
    if (value.kind !== 'constant') return withRest(bare, reader.defer(entry));
    return withUnknownKeys(bare, value.value === false ? 'reject' : undefined);
  }
  // Version 1 compiles a pattern that is text with the flag `u`, as JSON Schema asks.
  const isText = keyword === 'pattern' && value.kind === 'constant';
  const isUnicode = isText && reader.format.has.unicodePatterns && isVersion1(reader, call);
  const checks = keywordChecks(reader, keyword, value);
  return checkedFirst(
    sketch,
    ...checks.map((check) => (isUnicode && check.kind === 'pattern' ? asUnicode(check) : check)),
  );
}
