import { expect, test } from 'vitest';
import { parseCheck } from './check-text.js';
import { DIALECTS } from './dialects.js';
import { passes } from './evaluate.js';

const judge = (value, text: string, matchesText = true) =>
  passes(value, parseCheck(text), { dialect: DIALECTS.zod4, matchesText });

test.for([
  ['value > 1', 2, 1, 'a'],
  ['value <= 5n', 5n, 6n, null],
  ['value != 1', 2, 1, []],
  ['length >= 1', [1], [], new Map()],
  ['safe', 1.5, 2 ** 53, '1'],
  ['finite', 1, Infinity, '1'],
  ["startsWith 'a'", 'ab', 'ba', 1],
  ["excludes 'a'", 'b', 'ba', 1],
  ['pattern /^a+$/i', 'aA', 'b', 'a'.repeat(21)],
])('%s takes one value, refuses another, and cannot judge a third', ([check, ...values]) => {
  expect(values.map((value) => judge(value, check))).toEqual([true, false, undefined]);
});

test.for([
  ['trim', 'a', ' a'],
  ['coerce number', 1, '1'],
  ['default 1', 2, undefined],
  ['format email', 'a@b.co', 'a'],
])('%s is sure of one value, and refuses none', ([check, ...values]) => {
  expect(values.map((value) => judge(value, check))).toEqual([true, undefined]);
});

test.for(['value > <unread>', 'multipleOf 0.5', 'refine $1 => true', '<unread>'])('%s is not judged', (check) => {
  expect(judge(1, check)).toBeUndefined();
});

test('a pattern is run only on request', () => {
  expect(judge('a', 'pattern /a/', false)).toBeUndefined();
});
