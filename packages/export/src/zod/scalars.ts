import { bracketed, dataCode, templateType } from '../../../generate/src/index.js';
import { patternOf, quote, spell, type Bound, type Leaf, type Measure } from '../../../model/src/index.js';
import {
  escapeLiteral,
  patternOfFormat,
  templatePatterns,
  describeCheck,
  tidiesText,
  type Form,
  type FormOf,
  type StatedCheck,
} from '../../../model/src/wire/index.js';
import { regExpCode } from './regexp-code.js';

type Omit = (what: string) => void;

const ISO_FORMATS = new Set(['date', 'datetime', 'duration', 'time']);

/** Those that every release of zod 4.1 and later has. */
const FORMATS = new Set(
  `base64 base64url cidrv4 cidrv6 cuid cuid2 e164 email emoji guid hex hostname httpUrl ipv4 ipv6 jwt ksuid nanoid ulid url
  uuid uuidv4 uuidv6 uuidv7 xid`.split(/\s+/),
);

/** By format, the options whose values are plain constants. */
const OPTIONS = new Map([
  ['datetime', ['local', 'offset', 'precision']],
  ['time', ['precision']],
  ['jwt', ['alg']],
  ['url', ['normalize']],
]);

/** By measure, the kinds of value for which it is what zod calls their length. */
const LENGTHS: Record<Measure, readonly Form['kind'][]> = {
  length: ['string', 'array', 'tuple'],
  codePoints: ['string'],
  value: [],
  size: [],
  entries: [],
  bytes: [],
  graphemes: [],
};

const COMPARISONS = { '>=': 'min', '>': 'gt', '<=': 'max', '<': 'lt' };
const SIGNS = { '>=': 'nonnegative', '>': 'positive', '<=': 'nonpositive', '<': 'negative' };

/** The validator of a string. */
export function stringCode(form: FormOf<'string'>, omit: Omit): string {
  if (form.template) return templateCode(form, form.template, omit);
  if (form.coerces) return `z.coerce.string()${methodsOf(form, omit)}`;
  // A format is a validator of its own, and may run first unless the text is converted before it.
  const conversion = form.checks.findIndex(tidiesText);
  const format = form.checks.slice(0, conversion < 0 ? undefined : conversion).find(formatCode);
  const checks = form.checks.filter((check) => check !== format);
  return ((format && formatCode(format)) ?? 'z.string()') + methodsOf({ ...form, checks }, omit);
}

/** The validator of a number. */
export function numberCode(form: FormOf<'number'>, omit: Omit): string {
  if (form.coerces) return `z.coerce.number()${methodsOf(form, omit)}`;
  const own = form.checks.find(({ kind }) => kind === 'integer' || kind === 'float32');
  const checks = form.checks.filter((check) => check !== own);
  return `z.${own ? own.kind.replace('integer', 'int') : 'number'}()${methodsOf({ ...form, checks }, omit)}`;
}

/** The calls that add a form's checks to its validator. It calls `omit` for those that only a refinement could say. */
export function methodsOf({ kind, checks }: Form, omit: Omit): string {
  // A set of values is a validator that the rest is piped into.
  const set = checks.find((check, at) => check.kind === 'oneOf' && !checks.slice(at).some(tidiesText));
  const values = set?.kind === 'oneOf' ? set.values.filter((value) => typeof value === kind) : [];
  const methods = checks.flatMap((check) => {
    const method = check === set && values.length > 0 ? '' : methodOf(check, kind);
    if (method === undefined) omit(describeCheck(check));
    return method ?? [];
  });
  const pipe = values.length > 0 ? `.pipe(z.literal(${bracketed('[', values.map(spell))}))` : '';
  return methods.join('').replace(/^\.min\((\d+)\)\.max\(\1\)$/, kind === 'number' ? '$&' : '.length($1)') + pipe;
}

function methodOf(check: StatedCheck, kind: Form['kind']): string | undefined {
  const onNumber = (method: string): string | undefined => (kind === 'number' ? method : undefined);
  const onText = (method: string | undefined): string | undefined => (kind === 'string' ? method : undefined);
  switch (check.kind) {
    case 'bound':
      return boundMethodOf(check, kind);
    case 'integer':
      return onNumber('.int()');
    case 'float32':
      return onNumber('.check(z.float32())');
    case 'safe':
      return onNumber('.min(Number.MIN_SAFE_INTEGER).max(Number.MAX_SAFE_INTEGER)');
    case 'multipleOf':
      return typeof check.divisor === 'number' ? onNumber(`.multipleOf(${check.divisor})`) : undefined;
    case 'trim':
    case 'toLowerCase':
    case 'toUpperCase':
      return onText(`.${check.kind}()`);
    case 'normalize':
      return onText(`.normalize(${quote(check.form)})`);
    case 'startsWith':
    case 'endsWith':
    case 'includes':
      return onText(`.${check.kind}(${quote(check.part)})`);
    case 'excludes':
      return onText(regexMethod(String.raw`^(?![\s\S]*${escapeLiteral(check.part)})`, ''));
    case 'pattern':
      return onText(regexMethod(check.source, check.flags));
    case 'format':
      return onText(formatMethodOf(check));
    case 'oneOf':
    case 'noneOf':
    case 'uniqueItems':
    case 'nan':
    case 'mimeType':
      return undefined;
  }
}

function boundMethodOf({ measure, operator, limit }: Bound, kind: Form['kind']): string | undefined {
  if (operator === '!=') return undefined;
  if (kind === 'date' && measure === 'value' && (limit instanceof Date || typeof limit === 'number')) {
    const time = new Date(Number(limit) + (operator === '>' ? 1 : operator === '<' ? -1 : 0));
    const method = operator.startsWith('>') ? 'min' : 'max';
    return Number.isNaN(time.getTime()) ? undefined : `.${method}(new Date(${quote(time.toISOString())}))`;
  }
  if (typeof limit !== 'number') return undefined;
  if (kind === 'number' && measure === 'value') {
    return limit === 0 ? `.${SIGNS[operator]}()` : `.${COMPARISONS[operator]}(${limit})`;
  }
  if (!LENGTHS[measure].includes(kind) || !operator.endsWith('=')) return undefined;
  return kind === 'tuple'
    ? `.check(z.${COMPARISONS[operator]}Length(${limit}))`
    : `.${COMPARISONS[operator]}(${limit})`;
}

function formatMethodOf(check: StatedCheck & { kind: 'format' }): string | undefined {
  if (check.name === 'lowercase' || check.name === 'uppercase') return `.${check.name}()`;
  const code = formatCode(check);
  const pattern = patternOfFormat(check);
  return code === undefined ? pattern && regexMethod(pattern, '') : `.check(${code})`;
}

function regexMethod(source: string, flags: string): string | undefined {
  const code = regExpCode(patternOf(source, flags).source, flags);
  return code && `.regex(${code})`;
}

function formatCode(check: StatedCheck): string | undefined {
  if (check.kind !== 'format') return undefined;
  const { name, options } = check;
  const isKnown = ISO_FORMATS.has(name) || FORMATS.has(name);
  if (!isKnown || ![...options.keys()].every((option) => OPTIONS.get(name)?.includes(option))) return undefined;
  return `z.${ISO_FORMATS.has(name) ? 'iso.' : ''}${name}(${options.size > 0 ? dataCode(options) : ''})`;
}

function templateCode(form: FormOf<'string'>, template: Leaf, omit: Omit): string {
  if (
    template.form === 'template' &&
    template.holes.every(({ text }) => text === 'string') &&
    form.checks.length === 0
  ) {
    const parts = template.texts.flatMap((text, at) => [
      ...(text === '' ? [] : [quote(text)]),
      ...(template.holes[at] ? ['z.string()'] : []),
    ]);
    return `z.templateLiteral(${bracketed('[', parts)})`;
  }
  // Zod's own templates refuse numbers such as `1e+21`, which the type takes.
  const { patterns, isExact } = templatePatterns(template);
  if (!isExact) omit(`a part of the pattern ${template.text}`);
  const methods = patterns.map((pattern) => regexMethod(pattern, 'u')).join('') + methodsOf(form, omit);
  const type = templateType(template);
  return `z.string()${methods} as z.ZodType<${type}, ${type}>`;
}
