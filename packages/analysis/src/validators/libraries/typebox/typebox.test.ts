import { describe } from 'vitest';
import { testSchemas } from '../../../../../../test/support/schema-cases.js';

const SHORT = 'Type.String({ maxLength: 2 })';
const STRICT = `Type.Object({ a: ${SHORT}, b: Type.Number() }, { additionalProperties: false })`;

describe('TypeBox 0.34', () => {
  testSchemas(`import { Type, type Static } from '@sinclair/typebox'; import { z } from 'zod';`, {
    locked: {
      keywords: [
        `Type.Object({ a: Type.String({ format: 'date-time', pattern: '^a/' }), b: Type.Optional(Type.Integer({ minimum: 0, default: 1 })),
          c: Type.Array(Type.Number({ exclusiveMinimum: 0 }), { uniqueItems: true }), d: Type.Date({ minimumTimestamp: 1 }) })`,
        {
          a: 'format datetime offset: true; pattern /^a\\//',
          b: 'default 1; integer; value >= 0',
          c: { '(checks)': 'check uniqueItems', '[]': 'value > 0' },
          d: 'check minimumTimestamp 1',
        },
      ],
      recursion: [
        'Type.Recursive((This) => Type.Object({ k: Type.Array(This, { maxItems: 2 }) }))',
        { k: { '(checks)': 'length <= 2', '[]': '#root' } },
      ],
      'Pick keeps the options': [`Type.Pick(${STRICT}, ['a'])`, { '(checks)': 'unknownKeys reject', a: 'length <= 2' }],
      'a record': [
        `Type.Record(Type.String({ pattern: '^a' }), ${SHORT})`,
        { '(checks)': 'unknownKeys keep', '[key]': 'pattern /^a/', '[value]': 'length <= 2' },
      ],
      'a transform': [
        'Type.Transform(Type.Number()).Decode((n) => new Date(n)).Encode((d) => d.getTime())',
        'encode ($1) => $1.getTime(); transform ($1) => new Date($1)',
      ],
      'raw JSON Schema': [`Type.Unsafe<string>({ type: 'string', minLength: 1 })`, "check type 'string'; length >= 1"],
    },
    same: {
      composition: [
        `Type.Object({ a: ${SHORT}, b: Type.Number() }, { $id: 'A', description: 'An a' })`,
        `Type.Composite([${STRICT}])`,
        `Type.Intersect([Type.Object({ a: ${SHORT} }), Type.Object({ b: Type.Number() })])`,
        `Type.Required(Type.Object({ a: Type.Optional(${SHORT}), b: Type.Readonly(Type.Number()) }))`,
        `const V = Type.Object({ ...${STRICT}.properties }); type P = Static<typeof V>`,
        'z.object({ a: z.string().max(2), b: z.number() })',
      ],
    },
    named: {
      'a reference': [`Type.Object({ a: Type.Ref('A') })`, 'a: this use of Ref is not one'],
      'options that are not known': [
        'declare const more: object; const S = Type.String({ ...more })',
        'a spread are not known',
      ],
    },
  });
});

describe('TypeBox 1', () => {
  const of = (schema: string) => `const V = ${schema}; type P = Static<typeof V>`;
  testSchemas(`import Type, { type Static } from 'typebox';`, {
    locked: {
      'a refinement': [
        of('Type.Object({ a: Type.Optional(Type.Refine(Type.Number(), (n) => n > 1)) })'),
        { a: 'refine ($1) => $1 > 1' },
      ],
      'Pick drops the options': [of(`Type.Pick(${STRICT}, ['a'])`), { a: 'length <= 2' }],
      Interface: [of(`Type.Interface([${STRICT}], { c: Type.Integer() })`), { a: 'length <= 2', c: 'integer' }],
    },
    named: { 'a script': [of(`Type.Script('{ a: string }')`), 'this use of Script is not one'] },
  });
});
