import { expect, test } from 'vitest';
import { parseCheck } from './check-text.js';
import { altersType, converts, isStated, takesAnyType, tidiesText } from './traits.js';

const QUESTIONS = { converts, altersType, tidiesText, takesAnyType, isStated };

test.for([
  ['length >= 1', 'isStated'],
  ["normalize 'NFD'", 'converts tidiesText isStated'],
  ['default 1', ''],
  ['default 1 parsed: false', 'converts'],
  ['coerce number', 'converts takesAnyType'],
  ['transform $1 => 1', 'converts altersType'],
  // An argument that is not understood leaves what the name does, and nothing to state.
  ['pattern <unread>', ''],
  ['normalize <unread>', 'converts'],
  // A name without a row is a conversion.
  ['toCamelCase', 'converts'],
  ['parseJson', 'converts altersType'],
  ['constructor', 'converts altersType'],
])('%s: %s', ([text, expected]) => {
  const holding = Object.entries(QUESTIONS).filter(([, holds]) => holds(parseCheck(text)));
  expect(holding.map(([name]) => name).join(' ')).toBe(expected);
});
