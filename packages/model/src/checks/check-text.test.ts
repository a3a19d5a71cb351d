import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ELEMENT, fieldStep, itemStep, KEY, THEN, VALUE } from '../structure/step.js';
import { formatCheck, parseCheck } from './check-text.js';
import { patternOf, PLAIN_KINDS } from './check.js';
import { converts } from './traits.js';

const SEEDED = { seed: 6838, numRuns: 2000 };

const text = fc.oneof(
  fc.string({ unit: 'binary', maxLength: 6 }),
  fc
    .array(fc.constantFrom(...`' \\ " ; , : { } [ ] / | <unread> \n __proto__`.split(' '), ' ', ' parsed: true'))
    .map((parts) => parts.join('')),
);
const number = fc.double({ noNaN: true }).map((value) => value + 0);
const primitive = fc.oneof(text, number, fc.bigInt(), fc.constantFrom(true, false, null, undefined));
const word = fc.stringMatching(/^[a-z][A-Za-z\d]{0,8}$/);
const { data } = fc.letrec((tie) => ({
  data: fc.oneof(
    { maxDepth: 3 },
    primitive,
    fc.array(tie('data'), { maxLength: 3 }),
    fc.array(fc.tuple(text, tie('data')), { maxLength: 3 }).map((entries) => new Map(entries)),
  ),
}));
const code = fc.constantFrom('<unread>', '($1) => $1.length > 2', 'new Date()', "f1('a') where f1 = () => { a; b }");
const step = fc.oneof(text.map(fieldStep), fc.integer().map(itemStep), fc.constantFrom(ELEMENT, KEY, VALUE, THEN));
const part = fc.oneof(
  fc.record({ kind: fc.constant('literal'), value: primitive.filter((value) => value != null) }),
  fc.record({ kind: fc.constant('named'), name: fc.constantFrom('object', 'Date', 'null'), steps: fc.array(step) }),
);

const of = (kinds, fields = {}) => fc.record({ kind: fc.constantFrom(...kinds), ...fields });
const check = fc.oneof(
  of(['unread', ...PLAIN_KINDS]),
  of(['bound'], {
    measure: fc.constantFrom('value', 'length', 'bytes'),
    operator: fc.constantFrom('<', '<=', '>', '>=', '!='),
    limit: fc.oneof(number, fc.bigInt(), fc.date({ noInvalidDate: true }), fc.record({ code })),
  }),
  of(['multipleOf'], { divisor: fc.oneof(number, fc.bigInt()) }),
  of(['format'], { name: word, options: fc.array(fc.tuple(text, data)).map((entries) => new Map(entries)) }),
  fc
    .tuple(
      text.map((source) => source.replaceAll('\\', '\\\\')),
      fc.constantFrom('', 'ui'),
    )
    .map(([source, flags]) => patternOf(source, flags)),
  of(['startsWith', 'endsWith', 'includes', 'excludes'], { part: text }),
  of(['oneOf', 'noneOf', 'mimeType'], { values: fc.array(primitive) }),
  of(['unknownKeys', 'extraItems'], { policy: fc.constantFrom('reject', 'keep', 'strip') }),
  of(['default', 'nullDefault', 'catch'], {
    replacement: fc.oneof(fc.record({ data }), fc.record({ code })),
    isParsed: fc.constantFrom(true, false, undefined),
  }),
  of(['tried'], { rank: fc.nat() }),
  of(['coerce'], { to: word }),
  of(['sees'], { value: fc.constantFrom(null, undefined) }),
  of(['accepts'], { outline: fc.array(part, { minLength: 1 }) }),
  of(['opaque'], { name: fc.constantFrom('refine', 'transform', 'check', 'pattern', 'multipleOf'), argument: code }),
);

test('every check comes back from its text', () => {
  fc.assert(
    fc.property(check, (given) => void expect(parseCheck(formatCheck(given))).toEqual(given)),
    SEEDED,
  );
});

test('any text, even a damaged one, is written back as it was read', () => {
  const damaged = fc.tuple(check, fc.nat(), text).map(([given, at, extra]) => {
    const whole = formatCheck(given);
    return `${whole.slice(0, 1 + (at % whole.length))}${extra}`.trimEnd();
  });
  fc.assert(
    fc.property(damaged, (given) => void expect(formatCheck(parseCheck(given))).toBe(given)),
    SEEDED,
  );
});

test.for([
  ['trim', true],
  ['mapItems Number', true],
  ['catch 1', true],
  ['default 1', false],
  ['check maxWords 2', false],
  ['bytes <= <unread>', false],
])('whether %s converts is known from the check alone', ([given, expected]) => {
  expect(converts(parseCheck(given))).toBe(expected);
});
