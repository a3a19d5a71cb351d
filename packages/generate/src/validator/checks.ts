import { quote, spell, type Bound, type Leaf, type Operator, type Primitive } from '../../../model/src/index.js';
import { describeCheck, templatePatterns, type Form, type StatedCheck } from '../../../model/src/wire/index.js';
import { bracketed } from '../source-text.js';
import type { Declarations } from './declarations.js';
import { formatOf } from './formats.js';

/** A condition under which a value is refused, with the code of its message. */
export interface Test {
  readonly fails: string;
  readonly message: string;
}

/** What one check does to a value: it tests it, or gives the code of what the value becomes. */
export type Step = Test | { readonly becomes: string };

/** The value that checks are written for. */
export interface Subject {
  readonly kind: Form['kind'];
  /** The variable that holds it. It has passed the test of its type. */
  readonly code: string;
  /** What its constants are named after. */
  readonly name: string;
  readonly declarations: Declarations;
  readonly omit: (what: string) => void;
}

const MAX_LISTED_VALUES = 10;
const MAX_FLOAT32 = '3.4028234663852886e38';

const OPPOSITES: Record<Operator, string> = { '<': '>=', '<=': '>', '>': '<=', '>=': '<', '!=': '===' };
const AMOUNTS: Record<Operator, string> = {
  '<': 'less than',
  '<=': 'at most',
  '>': 'more than',
  '>=': 'at least',
  '!=': 'other than',
};
const TIMES: Record<Operator, string> = {
  '<': 'before',
  '<=': 'no later than',
  '>': 'after',
  '>=': 'no earlier than',
  '!=': 'other than',
};

const test = (fails: string, message: string): Test => ({ fails, message: quote(message) });

/** The code of checks, in their order. One that has none is noted as left out. */
export function stepsOf(checks: readonly StatedCheck[], subject: Subject): Step[] {
  return checks.flatMap((check) => {
    const step = stepOf(check, subject);
    if (!step) subject.omit(describeCheck(check));
    return step ?? [];
  });
}

function stepOf(check: StatedCheck, subject: Subject): Step | undefined {
  const { kind, code, declarations } = subject;
  const ofNumber = (fails: string, message: string): Step | undefined =>
    kind === 'number' ? test(fails, message) : undefined;
  const ofText = (step: Step | undefined): Step | undefined => (kind === 'string' ? step : undefined);
  switch (check.kind) {
    case 'bound':
      return boundTest(check, subject);
    case 'integer':
      return ofNumber(`!Number.isSafeInteger(${code})`, 'must be a whole number between -2^53 and 2^53');
    case 'safe':
      return ofNumber(`Math.abs(${code}) > Number.MAX_SAFE_INTEGER`, 'must be between -2^53 and 2^53');
    case 'float32':
      return ofNumber(`Math.abs(${code}) > ${MAX_FLOAT32}`, 'must fit a 32-bit float');
    case 'multipleOf': {
      const { divisor } = check;
      if (kind !== 'number' || typeof divisor !== 'number') return undefined;
      const fails = Number.isInteger(divisor)
        ? `${code} % ${divisor} !== 0`
        : `!${declarations.use('isNearMultiple')}(${code}, ${divisor})`;
      return test(fails, `must be a multiple of ${divisor}`);
    }
    case 'format':
      return kind === 'string' ? formatTest(check, subject) : undefined;
    case 'pattern':
      return kind === 'string' ? patternTest(check.source, check.flags, subject) : undefined;
    case 'startsWith':
    case 'endsWith': {
      const verb = check.kind === 'startsWith' ? 'start' : 'end';
      return ofText(test(`!${code}.${check.kind}(${quote(check.part)})`, `must ${verb} with ${quote(check.part)}`));
    }
    case 'includes':
      return ofText(test(`!${code}.includes(${quote(check.part)})`, `must include ${quote(check.part)}`));
    case 'excludes':
      return ofText(test(`${code}.includes(${quote(check.part)})`, `must not include ${quote(check.part)}`));
    case 'oneOf':
    case 'noneOf': {
      if (kind !== 'string' && kind !== 'number' && kind !== 'boolean') return undefined;
      const isAmong = `${setOf(check.values, subject)}.has(${code})`;
      const listed = listValues(check.values);
      return check.kind === 'oneOf' ? test(`!${isAmong}`, `must be ${listed}`) : test(isAmong, `must not be ${listed}`);
    }
    case 'uniqueItems':
      if (kind !== 'array' && kind !== 'tuple') return undefined;
      // As in JSON Schema, the items count as they came, with their undeclared keys.
      return test(`!${declarations.use('isUnique')}(input)`, 'must not have the same item twice');
    case 'trim':
    case 'toLowerCase':
    case 'toUpperCase':
      return ofText({ becomes: `${code}.${check.kind}()` });
    case 'normalize':
      return ofText({ becomes: `${code}.normalize(${quote(check.form)})` });
    // These are about values that JSON does not have.
    case 'nan':
    case 'mimeType':
      return undefined;
  }
}

function boundTest({ measure, operator, limit }: Bound, { kind, code, declarations }: Subject): Test | undefined {
  const opposite = OPPOSITES[operator];
  if (kind === 'date' && measure === 'value' && (limit instanceof Date || typeof limit === 'number')) {
    const time = new Date(limit);
    if (Number.isNaN(time.getTime())) return undefined;
    return test(`${code}.getTime() ${opposite} ${time.getTime()}`, `must be ${TIMES[operator]} ${time.toISOString()}`);
  }
  if (typeof limit !== 'number') return undefined;
  const counted = (amount: string, unit: string): Test =>
    test(`${amount} ${opposite} ${limit}`, `must have ${AMOUNTS[operator]} ${limit} ${unit}${limit === 1 ? '' : 's'}`);

  switch (measure) {
    case 'value':
      return kind === 'number'
        ? test(`${code} ${opposite} ${limit}`, `must be ${AMOUNTS[operator]} ${limit}`)
        : undefined;
    case 'length':
    case 'codePoints': {
      if (measure === 'length' && (kind === 'array' || kind === 'tuple')) return counted(`${code}.length`, 'item');
      if (kind !== 'string') return undefined;
      if (operator === '>=' && limit === 1) return counted(`${code}.length`, 'character');
      // A code point has one or two units, so most texts are judged without counting.
      const { fails, message } = counted(`${declarations.use('codePoints')}(${code})`, 'character');
      const mayFail = operator.startsWith('<')
        ? `${code}.length ${opposite} ${limit}`
        : `${code}.length <= ${2 * limit}`;
      return { fails: `${mayFail} && ${fails}`, message };
    }
    case 'bytes':
      return kind === 'string' ? counted(`${declarations.use('utf8Length')}(${code})`, 'byte') : undefined;
    case 'entries':
      return kind === 'object' ? counted(`Object.keys(${code}).length`, 'key') : undefined;
    // JSON has no sets, and engines differ in what a grapheme is.
    case 'size':
    case 'graphemes':
      return undefined;
  }
}

function formatTest(check: StatedCheck & { kind: 'format' }, { code, declarations }: Subject): Test | undefined {
  const format = formatOf(check);
  if (!format) return undefined;
  const { noun, pattern, condition } = format;
  const regExp = pattern && declarations.constant(`${check.name}Format`, `/^(?:${pattern.replaceAll('/', '\\/')})$/`);
  const conditions = [regExp && `${regExp}.test(${code})`, condition?.(code, (name) => declarations.use(name))];
  return test(`!(${conditions.filter(Boolean).join(' && ')})`, `must be ${noun}`);
}

/** A literal would be checked against the target of whoever compiles it, so the source stays a string. */
function patternTest(source: string, given: string, subject: Subject, message?: string): Test | undefined {
  // With `g` or `y`, a test would start where the last one ended.
  const flags = given.replace(/[dgy]/g, '');
  const anchored = given.includes('y') ? String.raw`(?<![\s\S])(?:${source})` : source;
  try {
    new RegExp(anchored, flags);
  } catch {
    return undefined;
  }
  const code = `new RegExp(${[anchored, ...(flags === '' ? [] : [flags])].map(quote).join(', ')})`;
  const name = subject.declarations.constant(`patternOf${subject.name}`, code);
  return test(`!${name}.test(${subject.code})`, message ?? `must match /${source}/${given}`);
}

/** The tests of a text that has a template type. */
export function templateTests(template: Leaf, subject: Subject): Test[] {
  if (template.form === 'overlap') return template.patterns.flatMap((each) => templateTests(each, subject));
  const { code, declarations } = subject;
  const message = `must have the form ${template.text}`;
  // A regular expression for this would take more than linear time.
  if (template.form === 'template' && template.holes.every(({ text }) => text === 'string')) {
    const [first = "''", ...inner] = template.texts.map(quote);
    const last = inner.pop();
    return [test(`!${declarations.use('hasParts')}(${code}, ${first}, ${bracketed('[', inner)}, ${last})`, message)];
  }
  const casing = template.form === 'cased' && template.inner.text === 'string' && CASINGS.get(template.casing);
  if (casing) return [test(casing(code), message)];

  const { patterns, isExact } = templatePatterns(template);
  if (!isExact) subject.omit(`a part of the pattern ${template.text}`);
  return patterns.flatMap((pattern) => patternTest(pattern, 'u', subject, message) ?? []);
}

const CASINGS = new Map<string, (text: string) => string>([
  ['Uppercase', (text) => `${text} !== ${text}.toUpperCase()`],
  ['Lowercase', (text) => `${text} !== ${text}.toLowerCase()`],
  ['Capitalize', (text) => `${text}.charAt(0) !== ${text}.charAt(0).toUpperCase()`],
  ['Uncapitalize', (text) => `${text}.charAt(0) !== ${text}.charAt(0).toLowerCase()`],
]);

/** The constant for a set of values. */
export function setOf(
  values: readonly Primitive[],
  { name, declarations }: Pick<Subject, 'name' | 'declarations'>,
): string {
  return declarations.constant(
    `valuesOf${name}`,
    `new Set${declarations.typed('<unknown>')}(${bracketed('[', values.map(spell))})`,
  );
}

/** Such as "'C', 'F' or 'K'". */
export function listValues(values: readonly Primitive[]): string {
  const hidden = values.length - MAX_LISTED_VALUES;
  return either([...values.slice(0, MAX_LISTED_VALUES).map(spell), ...(hidden > 0 ? [`one of ${hidden} more`] : [])]);
}

/** Such as "a string, a number or null". */
export function either(nouns: readonly string[]): string {
  const distinct = [...new Set(nouns)];
  return distinct.length > 1 ? `${distinct.slice(0, -1).join(', ')} or ${distinct.at(-1)}` : distinct.join('');
}
