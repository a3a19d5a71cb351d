import { describe } from 'vitest';
import { testSchemas } from '../../../../test/support/schema-cases.js';

const V = 'const V = z.object({ a: z.string().max(3) });';
const IN_PART = 'without its checks; give a validator of the whole as the schema';

describe('a type that is taken from a validator', () => {
  testSchemas(`import { z } from 'zod'; import * as v from 'valibot';`, {
    same: {
      'has its checks': [
        'z.object({ a: z.string().max(3) })',
        `${V} type P = z.infer<typeof V>`,
        `${V} type Named = z.input<typeof V>; type P = Named`,
        'const V = v.object({ a: v.pipe(v.string(), v.maxLength(3)) }); type P = v.InferOutput<typeof V>',
      ],
      'is only a type if there are none': [
        'type P = { k: "a" }',
        `const K = z.enum(['a']); type P = { k: z.infer<typeof K> }`,
      ],
    },
    named: {
      'the output of a conversion': [
        `const V = z.object({ a: z.string().default('') }); type P = z.infer<typeof V>`,
        'give "schema: V" instead',
      ],
      'a part of the type': [`${V} type P = { list: z.infer<typeof V>[] }`, IN_PART],
      'a base': [`${V} interface P extends z.infer<typeof V> { b: 1 }`, IN_PART],
      'a factory': ['const make = () => z.string().max(3); type P = z.infer<ReturnType<typeof make>>', IN_PART],
      'a table': [`${V} const all = { V }; type P = z.infer<(typeof all)['V']>`, IN_PART],
    },
  });
});

describe.for([
  ['effect', 'NumberFromString'],
  ['effect4', 'FiniteFromString'],
])('%s', ([name, decoded]) => {
  const struct = (field: string) => `Schema.Struct({ a: Schema.${field} })`;
  const lost = `- a: transform effect.${decoded}`;
  const asClass = (field: string) => `class S extends Schema.Class<S>('S')({ a: Schema.${field} }) {}`;
  testSchemas(`import * as Schema from '${name}/Schema';`, {
    changed: {
      'the wire side': [struct(decoded), struct('Number'), '~ a: string → number', lost],
      'the payload side': [struct(decoded), struct('String'), '~ a: number → string', lost],
      'a class': [asClass(decoded), asClass('Number'), '~ a: string → number', lost],
    },
  });
});
