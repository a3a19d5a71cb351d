import { once } from 'node:events';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { gzipSync } from 'node:zlib';
import { serve } from '@hono/node-server';
import express from 'express';
import Fastify from 'fastify';
import { Hono } from 'hono';
import { inputSlot, jsonReader, jsonWriter, mediaTypeDef, outputSlot } from 'mediatyped';
import * as forExpress from 'mediatyped/express';
import * as forFastify from 'mediatyped/fastify';
import { offer, readBody, respond } from 'mediatyped/http';
import { afterAll, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { z } from 'zod';

const One = z.object({ values: z.array(z.number()) });
const Two = One.extend({ unit: z.string() });
const V1 = mediaTypeDef({ name: 'series', version: 1, namespace: 'lab', schema: One });
const V2 = mediaTypeDef({ name: 'series', version: 2, namespace: 'lab', schema: Two });
const inputs = [inputSlot(V2, { reader: jsonReader(Two) }), inputSlot(V1, { reader: jsonReader(One) })];
const limit = { maxBytes: 1000 };
const headers = { 'set-cookie': 'late=1' };

let ran: string[] = [];
beforeEach(() => void (ran = []));

function recorded<Result>(name: string, result: Result) {
  return () => (ran.push(name), result);
}

const offers = [
  offer(outputSlot(V2, { writer: jsonWriter() }), recorded('v2', { values: [1], unit: '°C' })),
  offer(outputSlot(V1, { writer: jsonWriter() }), recorded('v1', { values: [1] })),
  offer('csv', recorded('csv', '1,°C')),
  offer('text/x-broken', () => Promise.reject(new Error('handler failed'))),
];
const echo = ({ version, payload }: { version: number; payload: unknown }) => [
  offer('json', () => JSON.stringify({ version, payload })),
];

// Each has middleware that sets `Vary` and a cookie, and a route whose body something else has already read.
const servers: Record<string, () => Promise<Server>> = {
  async express() {
    const app = express();
    app.use((_req, res, next) => (res.vary('Origin').cookie('early', '1'), next()));
    app.get('/{:format}', (req, res) => forExpress.respond(req, res, offers, { format: req.params.format, headers }));
    app.post('/parsed', express.json({ type: '*/*' }));
    app.post('/{parsed}', async (req, res) => {
      const body = await forExpress.readBody(req, inputs, limit);
      return body.ok ? forExpress.respond(req, res.status(201), echo(body)) : forExpress.send(res, body.response);
    });
    return app.listen(0, '127.0.0.1');
  },
  async fastify() {
    const app = Fastify();
    app.addHook(
      'onRequest',
      async (_request, reply) => void reply.headers({ vary: 'Origin', 'set-cookie': 'early=1' }),
    );
    app.get<{ Params: { format?: string } }>('/:format?', (request, reply) =>
      forFastify.respond(request, reply, offers, { format: request.params.format, headers }),
    );
    for (const path of ['/', '/parsed']) {
      await app.register(async (scope) => {
        if (path === '/') forFastify.leaveBodiesUnread(scope);
        else scope.addContentTypeParser(V1, { parseAs: 'string' }, (_request, text, done) => done(null, text));
        scope.post(path, { bodyLimit: limit.maxBytes }, async (request, reply) => {
          const body = await forFastify.readBody(request, inputs);
          if (!body.ok) return forFastify.send(reply, body.response);
          return forFastify.respond(request, reply.code(201), echo(body));
        });
      });
    }
    await app.listen({ port: 0, host: '127.0.0.1' });
    return app.server;
  },
  async hono() {
    const app = new Hono();
    app.onError((error, c) => c.text(error.message, 500));
    app.use(async (c, next) => {
      await next();
      c.header('vary', 'Origin', { append: true });
      c.header('set-cookie', 'early=1', { append: true });
    });
    app.get('/:format?', (c) => respond(c.req.raw, offers, { format: c.req.param('format'), headers }));
    app.post('/parsed', async (c, next) => (await c.req.text(), next()));
    app.post('/*', async (c) => {
      const body = await readBody(c.req.raw, inputs, limit);
      return body.ok ? respond(c.req.raw, echo(body), { status: 201 }) : body.response;
    });
    // Left to itself it replaces the global Request and Response, for the other servers too.
    return serve({ fetch: app.fetch, port: 0, hostname: '127.0.0.1', overrideGlobalObjects: false }) as Server;
  },
};

describe.each(Object.keys(servers))('%s', (name) => {
  let server: Server;
  let url: string;
  beforeAll(async () => {
    server = await servers[name]!();
    if (!server.listening) await once(server, 'listening');
    url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
  });
  afterAll(() => server.close().closeAllConnections());

  const get = (accept: string, path = '') => fetch(url + path, { headers: { accept } });
  const post = (type: string, body: BodyInit | null, more = {}, path = '') =>
    fetch(url + path, {
      method: 'POST',
      headers: { 'content-type': type, ...more },
      body,
      duplex: 'half',
    } as RequestInit);

  async function problemOf(response: Response, status: number) {
    expect([response.status, response.headers.get('content-type')]).toEqual([status, 'application/problem+json']);
    const problem = await response.json();
    expect(problem).toMatchObject({ type: 'about:blank', status, title: expect.any(String) });
    return problem;
  }

  test('serves the version that is asked for, and runs no other handler', async () => {
    const response = await get(V1);
    expect(response.headers.get('content-type')).toBe(V1);
    expect(await readBody(response, inputs)).toMatchObject({ ok: true, version: 1, payload: { values: [1] } });
    expect(ran).toEqual(['v1']);
  });

  test('keeps the Vary and the cookies of middleware', async () => {
    const response = await get('*/*');
    expect(response.headers.get('vary')?.split(', ').sort()).toEqual(['Accept', 'Origin']);
    expect(
      response.headers
        .getSetCookie()
        .map((cookie) => cookie.split(';')[0])
        .sort(),
    ).toEqual(['early=1', 'late=1']);
    expect(await response.json()).toEqual({ values: [1], unit: '°C' });
  });

  test('answers HEAD with the length in bytes', async () => {
    const response = await fetch(url + 'csv', { method: 'HEAD' });
    expect([response.status, response.headers.get('content-length'), await response.text()]).toEqual([200, '5', '']);
  });

  test('lets the URL override Accept', async () => {
    const response = await get(V1, 'csv');
    expect([response.headers.get('content-type'), await response.text()]).toEqual(['text/csv;charset=utf-8', '1,°C']);
  });

  test('answers 406 with what exists', async () => {
    const response = await get(V1.replace('v1', 'v3'));
    expect(response.headers.get('vary')).toContain('Accept');
    expect((await problemOf(response, 406)).available).toEqual([V2, V1, 'text/csv', 'text/x-broken']);
    expect(ran).toEqual([]);
  });

  test("leaves a handler's error to the framework", async () => {
    const response = await get('text/x-broken');
    expect([response.status, await response.text()]).toEqual([500, expect.stringContaining('handler failed')]);
  });

  test.each([
    [V1, 1, { values: [2] }],
    [`${V2.toUpperCase()}; charset=UTF-8`, 2, { values: [2], unit: 'µ' }],
  ])('reads %s', async (type, version, payload) => {
    const response = await post(type, JSON.stringify(payload));
    expect([response.status, await response.json()]).toEqual([201, { version, payload }]);
  });

  test('reads a compressed body', async () => {
    const response = await post(V1, gzipSync('{"values":[3]}'), { 'content-encoding': 'gzip' });
    expect(await response.json()).toEqual({ version: 1, payload: { values: [3] } });
  });

  test('answers 415 with what is accepted', async () => {
    const response = await post('application/json', '{"values":[]}');
    expect(response.headers.get('accept')).toBe(`${V2}, ${V1}`);
    expect((await problemOf(response, 415)).accepted).toEqual([V2, V1]);
    const untyped = await fetch(url, { method: 'POST', body: new Uint8Array(2) });
    expect((await problemOf(untyped, 415)).detail).toContain('Content-Type is missing');
  });

  test("answers 400 with the field's path", async () => {
    const { errors } = await problemOf(await post(V1, '{"values":[1,"2"]}'), 400);
    expect(errors).toEqual([{ path: 'values[1]', pointer: '#/values/1', detail: expect.stringContaining('number') }]);
    expect((await problemOf(await post(V1, null), 400)).detail).toContain('empty');
  });

  test('takes a body of exactly the limit, and not a byte more', async () => {
    expect((await post(V1, '{"values":[]}'.padEnd(1000))).status).toBe(201);
    expect((await problemOf(await post(V1, '{"values":[]}'.padEnd(1001)), 413)).maxBytes).toBe(1000);
  });

  test('answers 413 while a body of unknown length is still being sent', async () => {
    let finish = () => {};
    const unfinished = new ReadableStream({
      start(controller) {
        controller.enqueue(new Uint8Array(2000));
        finish = () => controller.close();
      },
    });
    await problemOf(await post(V1, unfinished), 413);
    finish();
    expect((await get(V1)).status).toBe(200);
  });

  test('says so when something else has read the body', async () => {
    const response = await post(V1, '{"values":[]}', {}, 'parsed');
    expect([response.status, await response.text()]).toEqual([500, expect.stringContaining('body was already read')]);
  });
});
