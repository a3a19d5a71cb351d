import { expect, test } from 'vitest';
import { createProject } from '../support/project.js';

// A line that must fail ends in `// error: <part of the message>`. Every other line must compile.
const source = `
import express from 'express';
import Fastify from 'fastify';
import { Hono } from 'hono';
import { asMediaType, inputSlot, jsonReader, jsonWriter, MediaTypes, mediaTypeDef, outputSlot, payload } from 'mediatyped';
import * as forExpress from 'mediatyped/express';
import * as forFastify from 'mediatyped/fastify';
import * as forHono from 'mediatyped/hono';
import { compareMediaTypes, encodingNegotiator, formatMediaType, mediaTypeNegotiator, MIMEType, offer, parseMediaType, readBody } from 'mediatyped/http';
import Negotiator from 'mediatyped/negotiator';

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
declare function typeOf<Actual>(value: Actual): { is<Wanted>(same: Same<Actual, Wanted>): void };

interface One { value: number }
interface Two { value: number; unit: 'C' | 'K'; range: [number, number] }
const V1 = mediaTypeDef({ name: 'value', version: 1, namespace: 'vehicles', schema: payload<One>() });
const V2 = mediaTypeDef({ name: 'value', version: 2, namespace: 'vehicles', schema: payload<Two>() });
const List = mediaTypeDef({ name: 'values', version: 1, namespace: 'vehicles', schema: payload<One[]>() });
const v1 = outputSlot(V1, { writer: jsonWriter() });
const v2 = outputSlot(V2, { writer: jsonWriter() });
const list = outputSlot(List, { writer: jsonWriter() });
const many = outputSlot(V1, { writer: jsonWriter(), collection: true });
declare const one: One, two: Two, request: Request;

offer(v1, () => one);
offer(v2, () => ({ value: 1, unit: 'K', range: [0, 1] }));
offer(v2, async () => ({ value: 1, unit: 'K', range: [0, 1] }));
offer(v2, (range) => ({ value: range?.weight ?? 0, unit: 'K', range: [0, 1] }));
offer(list, () => [one]);
offer(list, () => []);
offer(outputSlot(V1), () => new Blob([], { type: V1 }));
offer('html', () => '<p>');
offer(MediaTypes.PNG, async () => new Uint8Array());
offer('application/pdf', () => new Blob([]));
offer(v2, () => one); // error: is missing the following properties from type 'Two': unit, range
offer(v2, () => ({ ...two, unit: 'F' })); // error: '"F"' is not assignable
offer(v1, () => two); // error: the result has the property 'unit', which its media type lacks
offer(v1, async () => two); // error: the result has the property 'unit', which its media type lacks
offer(v1, (range) => ({ value: 1, range })); // error: the result has the property 'range', which its media type lacks
offer(list, () => [two]); // error: the result has the property 'unit', which its media type lacks
offer(V1, () => '{}'); // error: this media type has a schema
offer('json', () => one); // error: Type 'One' is not assignable
offer(many, () => one); // error: Type 'true' is not assignable to type 'false'
offer([v1, outputSlot(MediaTypes.JSON, { writer: jsonWriter() })], () => one, { quality: 0.5 });
offer(['html', MediaTypes.TEXT], (_range, mediaType) => mediaType.trim());
offer([v1, v2], () => one); // error: is missing the following properties from type 'Two': unit, range
offer([v1, v2], () => two); // error: the result has the property 'unit', which its media type lacks
offer([v1, 'csv'], () => one); // error: Type 'One' is not assignable
offer(['csv', V1], () => ''); // error: this media type has a schema
offer(outputSlot(MediaTypes.JSON, { writer: jsonWriter() }), () => two);
formatMediaType(new MIMEType('a/b'));
compareMediaTypes(new MIMEType('a/b'), { type: 'a', subtype: 'b', parameters: new Map([['v', 1]]) });
inputSlot(V1, { reader: jsonReader(undefined, { allowRounding: true }) });

const inputs = [inputSlot(V1, { reader: jsonReader() }), inputSlot(V2, { reader: jsonReader() }), inputSlot(MediaTypes.CSV, { reader: (text) => text.split(',') })];
const body = await readBody(request, inputs);
body.payload; // error: Property 'payload' does not exist on type 'RefusedBody'
if (body.ok) {
  if (body.is(V1)) typeOf(body.payload).is<One>(true);
  else typeOf(body.payload).is<Two | string[]>(true);
  if (body.mediaType === V2) typeOf(body.payload).is<Two>(true);
  switch (body.version) {
    case 1: typeOf(body.payload).is<One>(true); break;
    case 2: typeOf(body.payload).is<Two>(true); break;
    default: typeOf(body.payload).is<string[]>(true);
  }
  if (body.version === 1) body.payload.unit; // error: Property 'unit' does not exist on type 'One'
  if (body.version === 3) throw body; // error: have no overlap
} else typeOf(body.response).is<Response>(true);
const foreign = await readBody(request, [inputSlot(asMediaType('application/vnd.a.b.c.d.v1+json'))]);
if (foreign.ok) typeOf(foreign.version).is<undefined>(true);

typeOf(mediaTypeNegotiator([V2, V1])('')).is<typeof V1 | typeof V2 | undefined>(true);
typeOf(mediaTypeNegotiator(['a/b', { offer: 'c/d', quality: 0.5 }]).all(null)).is<('a/b' | 'c/d')[]>(true);
typeOf(mediaTypeNegotiator((range) => range.weight > 0.5)(undefined)).is<string | undefined>(true);
encodingNegotiator(['br', 'gzip'], { preferred: ['zstd'] }); // error: '"zstd"' is not assignable
typeOf(parseMediaType('a/b').parameters.x).is<string>(true);
typeOf(parseMediaType('a/b', { mapParameter: (_, value) => Number(value) || undefined }).parameters.x).is<number>(true);

express().post('/', async (req, res) => {
  const negotiator: Negotiator = new Negotiator(req);
  typeOf(Negotiator(req).encoding(['br'], { preferred: negotiator.encodings() })).is<string | undefined>(true);
  const body = await forExpress.readBody(req, inputs);
  if (!body.ok) return forExpress.send(res, body.response);
  return forExpress.respond(req, res, [offer(v1, () => one)]);
});
new Hono<{ Variables: { user: string } }>().post('/:id', async (c) => {
  const body = await forHono.readBody(c, inputs);
  return body.ok ? forHono.respond(c, [offer(v1, () => one)]) : forHono.send(c, body.response);
});
forFastify.leaveBodiesUnread(Fastify());
forFastify.leaveBodiesUnread(Fastify({ http2: true }));
Fastify({ http2: true }).post<{ Params: { id: string }; Reply: One }>('/', async (request, reply) => {
  const body = await forFastify.readBody(request, inputs);
  if (!body.ok) await forFastify.send(reply, body.response);
  else await forFastify.respond(request, reply, [offer(v1, () => one)]);
});
`;

const commonJs = `
import Negotiator = require('mediatyped/negotiator');
export const best: string | undefined = new Negotiator({ headers: {} }).mediaType(['a/b']);
`;

test('handlers, bodies and negotiators are typed by their media types', async () => {
  const files = { 'src/main.ts': source, 'src/legacy.cts': commonJs };
  const project = createProject(files, { noEmit: true, noErrorTruncation: true, types: ['node'] });
  for (const name of ['express', 'fastify', 'hono', '@types/express', '@types/node']) project.link(name);
  const { stdout } = await project.tsc('--pretty', 'false');

  const reported = stdout
    .split(/^(?=\S)/m)
    .map((message) => ({ line: Number(/\((\d+),/.exec(message)?.[1]), message }));
  const expected = source.split('\n').flatMap((text, index) => {
    const part = /\/\/ error: (.*)/.exec(text)?.[1];
    return part ? [{ line: index + 1, message: expect.stringContaining(part) }] : [];
  });
  expect(reported).toEqual(expected);
});

test('a library can export any result without naming its type', async () => {
  const library = `
    import { inputSlot, MediaTypes } from 'mediatyped';
    import * as http from 'mediatyped/http';
    const body = await http.readBody(new Response(), [inputSlot(MediaTypes.CSV)]);
    const negotiate = http.mediaTypeNegotiator(['a/b']);
    export const results = [
      body.ok ? body : null, body.ok ? null : body, negotiate, negotiate.match(''), http.offer('csv', () => ''),
      http.parseMediaType(''), http.parseMediaTypeName(''), http.splitMediaType(''), http.parseAccept(''),
    ] as const;
    export const relation = http.compareMediaTypes('', '');`;
  const project = createProject({ 'src/main.ts': library }, { declaration: true, preserveSymlinks: true });
  expect(await project.tsc()).toMatchObject({ status: 0, output: '' });
});
