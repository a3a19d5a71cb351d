import { createRequire } from 'node:module';
import * as ct from 'class-transformer';
import * as cv from 'class-validator';
import ts from 'typescript';
import { describe, expect, test } from 'vitest';
import {
  analyzeFiles,
  compareThroughLock,
  readSchemas,
  problemsOf,
  shapesOf,
  withDefinition,
} from '../../../../../test/support/analyze.js';
import { testSchemas } from '../../../../../test/support/schema-cases.js';
import { staticDefinition } from '../../rules/static-definition.js';

const IMPORTS = `import * as cv from 'class-validator'; import * as ct from 'class-transformer';`;
const OPTIONS = { experimentalDecorators: true };
const dto = (members: string, prelude = '') => `${prelude} class S { ${members} }`;
const LINE = 'class Line { @cv.Min(1) n!: number }';

testSchemas(`${IMPORTS} import type { tags } from 'typia'; import { z } from 'zod';`, {
  locked: {
    'checks in the shared vocabulary': [
      dto(`@cv.Length(1, 80) a!: string; @cv.IsOptional() @cv.IsInt() @cv.Min(0) b?: number; @cv.IsEmail() c!: string;
        @cv.IsIn(['x']) d!: string; @cv.Matches(/a/i) e!: string; @cv.IsInt() f = 5`),
      {
        a: 'length >= 1; length <= 80',
        b: 'integer; unchecked presence; value >= 0',
        c: 'format email',
        d: "oneOf 'x'",
        e: 'pattern /a/i',
        f: 'default 5; integer',
      },
    ],
    'each element': [
      dto('@cv.MaxLength(3, { each: true }) @cv.ArrayMaxSize(2) a!: string[]'),
      { a: { '(checks)': 'length <= 2', '[]': 'length <= 3' } },
    ],
    'any other decorator, as written': [
      dto(
        `@cv.IsUUID('4') a!: string; @cv.ValidateIf((o) => o.a) @cv.IsString() b!: string; @cv.IsString() @cv.MinLength(2, { groups: ['x'] }) c!: string`,
      ),
      { a: "check IsUUID '4'", b: 'unchecked unless ($1) => $1.a', c: "check MinLength 2 groups: ['x']" },
    ],
    'a class that holds itself': [
      dto(
        '@cv.IsOptional() @cv.IsObject() @cv.ValidateNested() @ct.Type(() => S) next?: S | null; @cv.Max(3) n!: number',
      ),
      { n: 'value <= 3', next: '#root' },
    ],
    'tags on keys, and under several index signatures': [
      `interface P { a: Record<string & tags.Pattern<'^a'>, 1>; b: { [key: \`x\${string}\`]: number & tags.Minimum<1>; [key: \`y\${string}\`]: boolean } }`,
      {
        a: { '(checks)': 'unknownKeys keep', '[key]': 'pattern /^a/' },
        b: { '[value]': { '(one of)': ['type number; value >= 1'] } },
      },
    ],
    "typia's tags": [
      `type Even = tags.TagBase<{ kind: 'even'; target: 'number'; value: undefined; validate: '$input % 2 === 0' }>;
      interface P { a: string & tags.Format<'email'>; b: (number & Even)[] & tags.MaxItems<3>; c: bigint & tags.Maximum<3n> }`,
      { a: 'format email', b: { '(checks)': 'length <= 3', '[]': "check tag '$input % 2 === 0'" }, c: 'value <= 3n' },
    ],
  },
  same: {
    'messages, and a test of the declared type': [
      dto('@cv.IsEmail() a!: string; @cv.IsNumber() b!: number; @cv.IsDateString() c!: string'),
      dto(
        `@cv.IsEmail({}, { message: 'No' }) a!: string; @cv.IsNumber({}, { message: 'No' }) b!: number; @cv.IsString() @cv.IsDateString() c!: string`,
      ),
    ],
    'one schema in three libraries': [
      dto('@cv.MaxLength(3) a!: string'),
      dto('@Short() a!: string', 'const Short = () => cv.MaxLength(3);'),
      'class Base { @cv.MaxLength(3) a!: string } class S extends Base {}',
      `interface P { a: string & tags.MaxLength<3> & tags.Example<'a'> }`,
      'z.object({ a: z.string().max(3) })',
    ],
  },
  changed: {
    'a key on the wire': [
      dto(`@ct.Expose({ name: 'user_id' }) id!: string`),
      dto(`@ct.Expose({ name: 'uid' }) id!: string`),
      '+ uid: string',
      '- user_id: string',
    ],
    'an excluded field, on the payload side': [
      dto('@ct.Exclude() a!: string'),
      dto('@ct.Exclude() a!: number'),
      '~ a: string → number',
    ],
    'an exclusion in one direction': [
      dto('@ct.Exclude({ toPlainOnly: true }) a!: string'),
      dto('a!: string'),
      '~ a: string | undefined → string',
      '- a: check Exclude toPlainOnly: true',
    ],
    'the code of a transform': [
      dto('@ct.Transform(({ value }) => String(value)) a!: number'),
      dto('@ct.Transform(({ value }) => String(value * 2)) a!: number'),
      '~ a: transform ($1) => String($1.value) → transform ($1) => String($1.value * 2)',
    ],
    'a class inside a type': [
      'class D { @ct.Exclude() hash!: string } type P = { list: Readonly<D>[] }',
      'class D { hash!: string } type P = { list: Readonly<D>[] }',
      '+ list[].hash: string',
    ],
    'a class that an interface extends': [
      'class D { @ct.Exclude() hash!: string } interface P extends D { id: 1 }',
      'class D { hash!: string } interface P extends D { id: 1 }',
      '+ hash: string',
    ],
  },
  named: {
    'a decorator of your own': [
      dto('@Strong() a!: string', 'const Strong = () => (target: object, key: string) => {};'),
      'a: @Strong is not a decorator',
    ],
    'a constraint class': [
      dto('@cv.Validate(Rule) a!: string', 'class Rule {}'),
      'a: the class that @Validate is given',
    ],
    'a class inside a validator': [
      'class D { @ct.Exclude() hash!: string } const S = z.object({ d: z.instanceof(D) })',
      'the decorators of D are not read inside a validator',
    ],
    'the comment tags that only typia has, and no other comment': [
      `interface P {
        /** Years.
         * @length 3 */ a: string;
        b: { /** @items 2 */ c: number[] }[];
        /** @deprecated Ask help@format.example */ d: string;
        // @maxLength 3
        e: string;
      }`,
      "a: typia checks its comment's @length",
      "b[].c: typia checks its comment's @items",
    ],
    'a bound that is not known': [dto('@cv.Max(most) a!: number', 'let most = 1;'), 'a: most is not a const'],
  },
});

/** The class `S` of a source, with the real libraries. */
function run(source: string) {
  const code = ts.transpile(IMPORTS + source, {
    ...OPTIONS,
    module: ts.ModuleKind.CommonJS,
    target: ts.ScriptTarget.ES2020,
  });
  // Type reads the metadata that the compiler emits, of which there is none here.
  const reflect = Reflect as { getMetadata?: () => undefined };
  reflect.getMetadata ??= () => undefined;
  return new Function('require', 'exports', `${code}; return S`)(createRequire(import.meta.url), {});
}

describe('with the real libraries', () => {
  test('the wire side has the keys that instanceToPlain sends', () => {
    const sources = [
      dto(
        `a = 1; @ct.Exclude() b = 1; @ct.Expose({ name: 'x' }) c = 1; get d() { return 1 } @ct.Expose() get e() { return 1 } @ct.Expose() f() { return 1 }`,
      ),
      '@ct.Exclude() class S { @ct.Expose() a = 1; b = 1 }',
      '@ct.Exclude() class Base { @ct.Expose() a = 1; b = 1 } class S extends Base { c = 1 }',
      'class Base { @ct.Exclude() a = 1; @ct.Expose() b = 1 } @ct.Exclude() class S extends Base { c = 1 }',
      'class Base { @ct.Exclude() a = 1 } class S extends Base { @ct.Expose() a = 2; b = 1 }',
    ];
    const locked = shapesOf(
      sources.map((source) => IMPORTS + source),
      OPTIONS,
    ).map(({ wire }) => [...wire[0].fields.keys()].map(({ name }) => name).sort());
    expect(locked).toEqual(sources.map(run).map((S) => Object.keys(ct.instanceToPlain(new S())).sort()));
  });

  test('no two classes that validate differently have one shape', () => {
    const fields = {
      string: [
        '',
        'IsString()',
        'IsNotEmpty()',
        'MinLength(1)',
        'MaxLength(1)',
        'IsDefined()',
        'IsInt()',
        "IsIn(['a'])",
        'IsOptional()',
      ],
      number: ['IsNumber()', 'IsInt()', 'Min(1)', 'IsPositive()', 'IsOptional()'],
      'string[]': ['IsArray()', 'IsString({ each: true })', 'MaxLength(1, { each: true })', 'ArrayNotEmpty()'],
      Line: ['IsObject()', 'ValidateNested()', 'IsDefined()', 'ValidateNested() @ct.Type(() => Line)'],
      'Line[]': ['IsArray()', 'ValidateNested() @ct.Type(() => Line)'],
    };
    const sources = Object.entries(fields).flatMap(([type, names]) => {
      const decorators = names.map((name) => name && `@cv.${name}`);
      const choices = new Set(
        decorators.flatMap((first, at) => [
          first,
          ...decorators.slice(0, at).map((second) => `${first} ${second}`.trim()),
        ]),
      );
      return [...choices].flatMap((choice) =>
        ['!', '?'].map((mark) => dto(`${choice} a${mark}: ${type}; @cv.IsOptional() b?: unknown`, LINE)),
      );
    });
    const samples = [undefined, null, '', 'a', 'ab', 0, 0.5, 1, {}, { n: 0 }, { n: 1 }]
      .flatMap((a) => [a, [a]])
      .concat([[]]);
    const behaviours = sources
      .map(run)
      .map((S) => samples.map((a) => cv.validateSync(ct.plainToInstance(S, { a })).length === 0));
    const shapes = shapesOf(
      sources.map((source) => IMPORTS + source),
      OPTIONS,
    );

    const firsts = new Map();
    const missed = shapes.flatMap((shape, at) => {
      const twin = [...firsts].find(([other]) => compareThroughLock(other, shape).changes.length === 0)?.[1];
      if (twin === undefined) firsts.set(shape, at);
      const differing =
        twin === undefined ? [] : samples.filter((_, index) => behaviours[twin][index] !== behaviours[at][index]);
      return differing.length > 0 ? [`${sources[twin]}\n${sources[at]}\n${JSON.stringify(differing)}`] : [];
    });
    expect(missed).toEqual([]);
    expect(firsts.size).toBeLessThan(shapes.length);
  });
});

test('jsonWriter is reported where it would ignore a decorator, and only there', () => {
  const slot = (members: string, writer: string, type = 'D') =>
    `${withDefinition(`${IMPORTS} class D { ${members} } type P = ${type}`)}
    import { jsonListWriter, jsonWriter, outputSlot } from 'mediatyped';
    const shared = jsonWriter();
    outputSlot(Sample, { writer: ${writer} });`;
  const files = {
    'excluded.ts': slot('@ct.Exclude() a = 1', 'jsonWriter()'),
    'nested.ts': slot(`@ct.Expose({ name: 'b' }) a = 1`, 'jsonListWriter()', '{ d: D }[]'),
    'transformed.ts': slot('@ct.Transform(({ value }) => value + 1) a = 1', 'shared'),
    'own-writer.ts': slot('@ct.Exclude() a = 1', '(value) => JSON.stringify(ct.instanceToPlain(value))'),
    'only-read.ts': slot('@ct.Expose() @ct.Type(() => Number) @cv.Min(1) a = 1', 'jsonWriter()'),
  };
  const problems = problemsOf(analyzeFiles(files, OPTIONS), [staticDefinition]);
  expect(problems.map(({ at }) => at)).toEqual(['jsonWriter()', 'jsonListWriter()', 'shared']);
  expect(problems[0].message).toMatch(
    /^jsonWriter ignores the @Exclude, @Expose and @Transform of D, .*instanceToPlain/,
  );
});

test('without typia, a comment tag is only a comment', () => {
  expect(readSchemas(['interface P { /** @minimum 3 */ a: number }'])[0].unguarded).toEqual([]);
});
