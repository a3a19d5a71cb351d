import { Type as Type0 } from '@sinclair/typebox';
import { Value as Value0 } from '@sinclair/typebox/value';
import { type } from 'arktype';
import { isDivisibleBy, isInt, maxLength } from 'class-validator';
import * as S3 from 'effect/Schema';
import * as S4 from 'effect4/Schema';
import { Type } from 'typebox';
import { Value } from 'typebox/value';
import ts from 'typescript';
import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { z as z3 } from 'zod3';
import { createProgram } from '../../../../test/support/analyze.js';
import { parseCheck } from './check-text.js';
import { DIALECTS } from './dialects.js';
import { passes } from './evaluate.js';

const zodOf = (zod) => ({
  maxLength: (text, limit) => zod.string().max(limit).safeParse(text).success,
  integer: (value) => zod.number().int().safeParse(value).success,
  multipleOf: (value, divisor) => zod.number().multipleOf(divisor).safeParse(value).success,
});

const typeBoxOf = (Types, { Check }) => ({
  maxLength: (text, limit) => Check(Types.String({ maxLength: limit }), text),
  integer: (value) => Check(Types.Integer(), value),
  multipleOf: (value, divisor) => Check(Types.Number({ multipleOf: divisor }), value),
});

/** Typia's transformer pastes the code that a tag's type holds. `7` stands for the tag's argument. */
function typiaTag(tag: string) {
  const source = `import type { tags } from 'typia'; type Code = NonNullable<tags.${tag}['typia.tag']>['validate'];`;
  const program = createProgram({ 'main.ts': source });
  const alias = program.getSourceFile(program.getRootFileNames()[0]!)!.statements.find(ts.isTypeAliasDeclaration)!;
  const { value: code } = program.getTypeChecker().getTypeAtLocation(alias) as ts.StringLiteralType;
  return new Function('$input', 'argument', `return ${code.replace(/\b7\b/, 'argument')}`);
}

const LIBRARIES = {
  zod4: zodOf(z),
  zod3: zodOf(z3),
  valibot: {
    maxLength: (text, limit) => v.is(v.pipe(v.string(), v.maxLength(limit)), text),
    integer: (value) => v.is(v.pipe(v.number(), v.integer()), value),
    multipleOf: (value, divisor) => v.is(v.pipe(v.number(), v.multipleOf(divisor)), value),
  },
  arktype: {
    maxLength: (text, limit) => type.string.atMostLength(limit).allows(text),
    integer: (value) => type('number.integer').allows(value),
    multipleOf: (value, divisor) => type.number.divisibleBy(divisor).allows(value),
  },
  typebox0: typeBoxOf(Type0, Value0),
  typebox1: typeBoxOf(Type, Value),
  effect3: {
    maxLength: (text, limit) => S3.is(S3.String.pipe(S3.maxLength(limit)))(text),
    integer: (value) => S3.is(S3.Int)(value),
    multipleOf: (value, divisor) => S3.is(S3.Number.pipe(S3.multipleOf(divisor)))(value),
  },
  effect4: {
    maxLength: (text, limit) => S4.is(S4.String.check(S4.isMaxLength(limit)))(text),
    integer: (value) => S4.is(S4.Int)(value),
    multipleOf: (value, divisor) => S4.is(S4.Number.check(S4.isMultipleOf(divisor)))(value),
  },
  // Each of its integer types has a range, and only `MultipleOf<1>` is locked as a bare `integer`.
  typia: ((multipleOf) => ({
    maxLength: typiaTag('MaxLength<7>'),
    integer: (value) => multipleOf(value, 1),
    multipleOf,
  }))(typiaTag('MultipleOf<7>')),
  classValidator: { maxLength, integer: isInt, multipleOf: isDivisibleBy },
};

const TEXTS = ['ab', '😀', '❤️', '😀️', 'e\u0301', '👨‍👩‍👧', '🇩🇪', '\ud83d', '\ufe0f', 'a\ufe0f\ufe0f', 'a\r\n'];
const NUMBERS = [0, 6, -6, 7, 1.5, 3 + 4e-16, 1 + 1e-12, 1e-7, 2 ** 52 + 1, 2 ** 53, 2 ** 53 + 2, 1e20];

describe.each(Object.entries(DIALECTS))('the dialect of %s', (name, dialect) => {
  const library = LIBRARIES[name];
  const judge = (value, text: string) => passes(value, parseCheck(text), { dialect, matchesText: false });

  test('counts text as the library does', () => {
    const table = (takes) => TEXTS.map((text) => [text, [1, 2, 3, 4, 5, 7, 8].filter((limit) => takes(text, limit))]);
    expect(table((text, limit) => judge(text, `length <= ${limit}`))).toEqual(table(library.maxLength));
  });

  test('takes the same integers', () => {
    expect(NUMBERS.filter((value) => judge(value, 'integer'))).toEqual(NUMBERS.filter(library.integer));
  });

  test('is right about a multiple, and in doubt only if the library forgives rounding', () => {
    const results = NUMBERS.flatMap((value) =>
      [1, 2, 3].map((divisor) => ({
        value,
        divisor,
        ours: judge(value, `multipleOf ${divisor}`),
        theirs: library.multipleOf(value, divisor),
      })),
    );
    expect(results.filter(({ ours, theirs }) => ours !== undefined && ours !== theirs)).toEqual([]);
    expect(results.some(({ ours, theirs }) => ours === undefined && theirs)).toBe(dialect.forgivesRounding);
  });
});
