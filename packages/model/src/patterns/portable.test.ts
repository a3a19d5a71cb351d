import fc from 'fast-check';
import { expect, test } from 'vitest';
import { portablePattern } from './portable.js';

test.for([
  [/^\d+x$/i, '^[0-9]+[xX]$(?!\\n)', '^[0-9]+[xX]$'],
  [/(?<year>[a-f-]{2,}?)\//, '([a-f\\-]{2,}?)/', undefined],
  [/^[^@]+$/, '^[^@]+$(?!\\n)', undefined],
  [/a|b/y, '^(?:a|b)', undefined],
])('%s', ([{ source, flags }, expected, forOneLine]) => {
  expect(portablePattern(source, flags)).toEqual({ source: expected, forOneLine });
});

test.for([/\p{L}/u, /(a)\1/, /(?<=a+)b/, /😀+/, { source: '(', flags: '' }])(
  '%s is not rewritten',
  ({ source, flags }) => {
    expect(portablePattern(source, flags)).toBeUndefined();
  },
);

test('a rewritten pattern matches what the original does', () => {
  const atoms = String.raw`a K s . \. \d \D \w \W \s \S \n [a-k] [^a-k] [^\W\d] [\s\S] [\]^-] é (a|B) (?!a) (?<!s) ^ $ \b \B`;
  const piece = fc
    .tuple(fc.constantFrom(...atoms.split(' ')), fc.constantFrom('', '', '?', '+', '{2}'))
    .map(([atom, times]) => (/^(?:[$^]|\\[bB]|\(\?.*)$/.test(atom) ? atom : atom + times));
  const text = fc.string({ unit: fc.constantFrom(...'aAbBkKsSſ\u212aéÉ1_ .]-\n\r\u00a0'), maxLength: 3 });
  const texts = fc.sample(text, { seed: 1, numRuns: 400 });
  fc.assert(
    fc.property(
      fc.array(piece, { maxLength: 3 }),
      fc.subarray([...'imsuy']),
      fc.boolean(),
      (pieces, flags, isWhole) => {
        const original = new RegExp(isWhole ? `^${pieces.join('')}$` : pieces.join(''), flags.join(''));
        const { source, forOneLine = source } = portablePattern(original.source, original.flags)!;
        const matching = (pattern) => texts.filter((each) => each.search(pattern) >= 0);
        expect(matching(new RegExp(source, 'u'))).toEqual(matching(original));
        expect(matching(new RegExp(forOneLine, 'u'))).toEqual(matching(original));
      },
    ),
    { seed: 1, numRuns: 300 },
  );
});
