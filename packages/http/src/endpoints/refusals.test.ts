import { expect, test } from 'vitest';
import { z } from 'zod';
import { asMediaType, inputSlot, jsonReader, MediaTypes, mediaTypeDef, versionChain } from '../../../core/src/index.js';
import { readBody } from '../index.js';

const [V1, V2] = [1, 2].map((version) => mediaTypeDef({ name: 'order', version, namespace: 'shop' }));
const orderOf = (most: number) => z.object({ quantity: z.number().max(most) });
const { inputs } = versionChain(V1, orderOf(1000)).next(V2, orderOf(100));
const expected = `Expected one of: ${V2}, ${V1}.`;
const unread = 'and its body is left unread, as it may give the reason';

const request = (body: string, type: string = V1) =>
  new Request('http://localhost/', { method: 'POST', body, headers: { 'content-type': type } });
const response = (status: number, body: BodyInit | null, type?: string, statusText = '') =>
  new Response(body, { status, statusText, headers: type ? { 'content-type': type } : {} });

test('a valid body that cannot be converted is not called invalid', async () => {
  expect((await readBody(request('{"quantity":500}'), inputs)).problem).toMatchObject({
    status: 400,
    detail: `The body is a valid ${V1}, but cannot be converted to the latest version: converting v1 to v2: quantity: Too big: expected number to be <=100`,
    errors: [{ pointer: '#/quantity' }],
  });
  expect((await readBody(request('{"quantity":5000}'), inputs)).problem.detail).toContain(`is not a valid ${V1}`);
});

test('nor is it, or its charset, blamed for a converter that throws', async () => {
  const chain = versionChain(V1, orderOf(9)).next(V2, orderOf(9), { up: () => Promise.reject(new Error('sold out')) });
  const { problem } = await readBody(request('\ufeff{"quantity":1}', `${V1}; charset=utf-8-sig`), chain.inputs);
  expect(problem).toMatchObject({ status: 400, detail: expect.stringMatching(/cannot be converted.*sold out$/) });
});

test.each<[Response, number, string]>([
  [response(404, null, undefined, 'Not Found'), 415, `The server answered 404 Not Found, with no body. ${expected}`],
  [response(204, null), 415, `The server answered 204, with no body. ${expected}`],
  [response(304, null, V1), 400, `The server answered 304, with no body. Expected a ${V1}.`],
  [Response.redirect('http://localhost/', 301), 415, `The server answered 301, with no body. ${expected}`],
  [Response.error(), 415, `The response is opaque or a network error, and has no status. ${expected}`],
  [response(500, new Uint8Array(1)), 415, `The server answered 500. It has no Content-Type, ${unread}. ${expected}`],
  [
    response(502, '<h1>', 'text/html', '<b>'),
    415,
    `The server answered 502. Its Content-Type is "text/html", ${unread}.`,
  ],
  [
    response(200, '<h1>', 'text/html', 'OK'),
    415,
    `The server answered 200 OK. Its Content-Type is "text/html". ${expected}`,
  ],
  [response(500, '{"error":1}', V1), 400, `The server answered 500. The body is not a valid ${V1}: quantity`],
  [response(200, '{"quantity":500}', V1), 400, `The server answered 200. The body is a valid ${V1}, but cannot`],
  [response(503, ' '.repeat(2 ** 21), V1), 413, 'The server answered 503. The body is larger than the limit'],
  [
    response(200, new Uint8Array([0xff]), `${V1}; charset=ebcdic`),
    415,
    'The server answered 200. The charset "ebcdic" is not supported. Ask for UTF-8.',
  ],
])('a refusal of a response tells what the server answered: %#', async (given, status, start) => {
  const body = await readBody(given, inputs);
  expect([body.problem.status, body.problem.detail.slice(0, start.length)]).toEqual([status, start]);
  expect([body.response.status, await body.response.json()]).toEqual([status, body.problem]);
});

test("a server's problem document is left to be read, or goes through a slot for it", async () => {
  const gone = () => response(410, '{"title":"Gone"}', 'application/problem+json');
  const left = gone();
  expect((await readBody(left, inputs)).problem.detail).toContain(
    '410. Its Content-Type is "application/problem+json"',
  );
  expect(await left.json()).toEqual({ title: 'Gone' });
  const problems = inputSlot(asMediaType('application/problem+json'), { reader: jsonReader() });
  expect(await readBody(gone(), [...inputs, problems])).toMatchObject({ ok: true, payload: { title: 'Gone' } });
});

test('a response without a body is read where its slot takes that', async () => {
  const slots = [inputSlot(MediaTypes.TEXT, { reader: (text) => text })];
  expect(await readBody(response(204, null, 'text/plain'), slots)).toMatchObject({ ok: true, payload: '' });
});

test('the sender of a request is told what to send', async () => {
  expect((await readBody(request('', 'text/html'), inputs)).problem.detail).toBe(
    `The Content-Type "text/html" is not supported. Send one of: ${V2}, ${V1}.`,
  );
});
