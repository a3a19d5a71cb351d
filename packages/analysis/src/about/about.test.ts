import { describe, expect, test } from 'vitest';
import { analyzeFiles, withDefinition } from '../../../../test/support/analyze.js';
import { decodeAbout, encodeAbout } from '../../../model/src/about/index.js';
import { ELEMENT, fieldStep, LATEST_FORMAT, lockedShape } from '../../../model/src/index.js';
import { aboutAt, describerOf, membersOf, partsOf, readWire } from '../../../model/src/wire/index.js';
import { shapeInFormat } from '../readings.js';
import { aboutInSource } from './index.js';

const SWAGGER = 'export declare function ApiProperty(options?: object): PropertyDecorator;';

function readAll(sources: string[]) {
  const files = Object.fromEntries(sources.map((source, at) => [`${at}.ts`, withDefinition(source, `case${at}`)]));
  const analysis = analyzeFiles({ ...files, 'swagger.d.ts': SWAGGER }, { experimentalDecorators: true });
  return sources.map((_, at) => {
    const mediaType = `application/vnd.pinexq.test.case${at}.v1+json`;
    const json = encodeAbout(aboutInSource([analysis], mediaType, undefined));
    const view = readWire(lockedShape(shapeInFormat(analysis, mediaType, LATEST_FORMAT)));
    return { json, about: decodeAbout(JSON.parse(JSON.stringify(json ?? null))), view };
  });
}

const using = (imports: string) => (code: string) => `import ${imports}; const S = ${code};`;
const [zod, zod3, mini] = ['zod', 'zod3', 'zod/mini'].map((name) => using(`* as z from '${name}'`));
const [valibot, arktype] = [using("* as v from 'valibot'"), using("{ type } from 'arktype'")];
const [effect, effect4] = ['effect', 'effect4'].map((name) => using(`* as E from '${name}/Schema'`));
const typeBox = using("{ Type } from '@sinclair/typebox'");

describe("a field's description is read", () => {
  const sources = [
    'interface P { /** Text. */ a: string }',
    'interface B { /** Text. */ a?: string } interface P extends B { a: string }',
    "class B { /** @description Text. */ a = 1 } type P = Partial<Pick<B, 'a'>>",
    "import { ApiProperty } from './swagger'; class P { @ApiProperty({ description: 'Text.' }) a!: string }",
    "import type { tags } from 'typia'; type P = { a: string & tags.JsonSchemaPlugin<{ description: 'Text.' }> }",
    zod("z.object({ a: z.string().describe('Old.').min(1).describe('Text.').optional() })"),
    zod("z.object({ b: z.number() }).extend({ a: z.string().meta({ description: 'Text.' }) }).partial()"),
    zod('z.object({ /** Text. */ a: z.string() })'),
    zod3("z.object({ a: z.string({ description: 'Text.' }) })"),
    mini("z.object({ a: z.string().check(z.describe('Text.')) })"),
    valibot("v.object({ a: v.optional(v.pipe(v.string(), v.description('Text.'))) })"),
    arktype("type({ a: type('string').describe('Text.') })"),
    arktype("type({ a: ['string', '@', 'Text.'], description: 'string' })"),
    typeBox("Type.Object({ a: Type.String({ description: 'Text.' }) })"),
    effect("E.Struct({ a: E.optional(E.String.annotations({ description: 'Text.' })) })"),
    effect("E.Struct({ a: E.String.pipe(E.minLength(1), E.annotations({ description: 'Text.' })) })"),
    effect4("E.Struct({ a: E.String.annotate({ description: 'Text.' }) })"),
    `${zod("z.object({ a: z.string().describe('Text.') })").replace('S =', 'V =')} type P = z.infer<typeof V>`,
  ];
  const read = readAll(sources);
  test.for(sources.map((source, at) => ({ source, at })))('$source', ({ at }) => {
    expect(aboutAt(read[at].about, [fieldStep('a')]).description).toBe('Text.');
    expect(JSON.stringify(read[at].json).match(/Text|Old|"description"/g)).toEqual(['Text']);
  });
});

const ORDER = `
/**
 * Where to.
 *
 * - A list,
 *   indented.
 */
interface Address { /** #1 of all. */ postcode: string }
enum Status { /** Not paid. */ Open = 'open', Closed = 'closed' }
type Circle = { kind: 'c'; /** A radius. */ size: number };
type Figure = Circle | { kind: 's'; /** A side. @deprecated Use circles. */ size: number };
interface Point { /** East. */ x: boolean }
interface Size { /** Wide. */ x: boolean }
type Tagged = Address & { tag: 1 };
interface P {
  /** Who pays. */
  billTo: Address;
  shipTo?: Address | null;
  status: Status;
  figures: Figure[];
  at: Point;
  size: Size;
  tagged: Tagged;
  next?: P;
}
/** @deprecated */`;

describe('a plain type', () => {
  const reordered = ORDER.replace(/= Circle \| (.*);/, '= $1 | Circle;');
  const [{ json, about, view }, other] = readAll([ORDER, reordered.replaceAll('\n', '\r\n\t')]);
  const at = (...route) =>
    aboutAt(
      about,
      route.map((turn) => (typeof turn === 'string' ? fieldStep(turn) : turn)),
    );
  const address = { name: 'Address', description: 'Where to.\n\n- A list,\n  indented.' };

  test('gives the same bytes in another layout, and again once it has been read', () => {
    expect(JSON.stringify(other.json)).toBe(JSON.stringify(json));
    expect(JSON.stringify(encodeAbout(about))).toBe(JSON.stringify(json));
  });

  test('has each named type once, apart from what is said of its uses', () => {
    expect(JSON.stringify(json).match(/Where to/g)).toHaveLength(1);
    expect(at()).toEqual({ deprecated: '', type: { name: 'P' } });
    expect(at('next', 'next', 'billTo')).toEqual({ description: 'Who pays.', type: address });
    expect(at('shipTo')).toEqual({ type: address });
    expect(at('tagged').type).toEqual({ name: 'Tagged' });
    expect(at('shipTo', 'postcode').description).toBe('#1 of all.');
    expect([at('at', 'x').description, at('size', 'x').description]).toEqual(['East.', 'Wide.']);
  });

  test('tells the members of a union apart', () => {
    const [circle, square] = membersOf(view.form.fields.get('figures').form.element.form).toSorted((left, right) =>
      left.fields.get('kind').form.values[0].localeCompare(right.fields.get('kind').form.values[0]),
    );
    expect(at('figures', ELEMENT, circle).type.name).toBe('Circle');
    expect(at('figures', ELEMENT, square, 'size')).toMatchObject({
      description: 'A side.',
      deprecated: 'Use circles.',
    });
    expect(at('figures', ELEMENT, 'size').description).toBeUndefined();
    expect(at('status', { kind: 'literals', values: ['open'], checks: [] }).description).toBe('Not paid.');
  });

  test('describes the parts of the JSON view, and says nothing of one that two types share', () => {
    const describe = describerOf(about, view);
    const names = [...partsOf(view).keys()].map((form) => describe(form).type.name);
    expect(names).toEqual(expect.arrayContaining(['P', 'Address', 'Circle']));
    expect(describe(view.form, fieldStep('billTo')).description).toBe('Who pays.');
    expect(describe(view.form.fields.get('at').form, fieldStep('x'))).toEqual({ type: {} });
  });
});

test("a validator's constant names its type, until it is made into another", () => {
  const [{ about }] = readAll([
    `import { z } from 'zod';
    /** Where to. */
    const addressSchema = z.object({ a: z.string(), b: z.string() });
    const BillTo = addressSchema.describe('Who pays.');
    const tree = () => z.object({ below: z.lazy(tree).optional() });
    const S = z.object({ billTo: BillTo.optional(), part: addressSchema.pick({ a: true }), tree: tree(),
      own: z.object({}).meta({ id: 'my-id', deprecated: true }) });`,
  ]);
  const at = (name: string) => aboutAt(about, [fieldStep(name)]);
  expect(at('billTo')).toEqual({ description: 'Who pays.', type: { name: 'Address', description: 'Where to.' } });
  expect(at('part')).toEqual({ type: {} });
  expect(at('own').type).toEqual({ name: 'my-id', deprecated: '' });
});

test('nothing is written where nothing is said', () => {
  const source =
    "import { mediaTypeDef, payload } from 'mediatyped';\nmediaTypeDef({ name: 'a', version: 1, namespace: 'n', schema: payload<{ a: Record<string, Date[]> }>() });";
  const about = aboutInSource([analyzeFiles({ 'a.ts': source })], 'application/vnd.pinexq.n.a.v1+json', undefined);
  expect(about.type.children.size).toBe(1);
  expect(encodeAbout(about)).toBeUndefined();
});

test.for([5, 'text', null, [], { type: '#gone', fields: 1, types: [] }, { fields: { "'": 'a', b: 7 }, members: [1] }])(
  'what a person made of it says nothing: %j',
  (json) => {
    expect(encodeAbout(decodeAbout(json))).toBeUndefined();
  },
);
