import { once } from 'node:events';
import { type IncomingMessage, request, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { PassThrough } from 'node:stream';
import { brotliCompressSync, gunzipSync, gzipSync } from 'node:zlib';
import compress from '@fastify/compress';
import etag from '@fastify/etag';
import { serve } from '@hono/node-server';
import express from 'express';
import Fastify from 'fastify';
import { Hono } from 'hono';
import { cors } from 'hono/cors';
import { etag as honoEtag } from 'hono/etag';
import { inputSlot, jsonReader, MediaTypes } from 'mediatyped';
import * as forExpress from 'mediatyped/express';
import * as forFastify from 'mediatyped/fastify';
import * as forHono from 'mediatyped/hono';
import { offer } from 'mediatyped/http';
import { describe, expect, onTestFinished, test } from 'vitest';

const TEXT = 'sensor,1\n'.repeat(200);
const MIB = 1024 * 1024;
const offers = [offer(['txt', 'csv'], () => TEXT)];
const inputs = [inputSlot(MediaTypes.JSON, { reader: jsonReader() })];
const JSON_TYPE = { 'content-type': 'application/json' };
const RESOURCE = {
  'content-encoding': 'gzip',
  'content-disposition': 'attachment; filename="a.csv"',
  'content-language': 'de',
  'cache-control': 'public, max-age=3600',
  etag: '"1"',
  'last-modified': 'Thu, 01 Jan 2026 00:00:00 GMT',
};

/** Not `fetch`, which decodes bodies and turns a conditional request into a reload. */
async function clientOf(server: Server) {
  if (!server.listening) await once(server, 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  const { port } = server.address() as AddressInfo;
  return async (path: string, headers = {}, content?: string | Buffer) => {
    const method = content === undefined ? 'GET' : 'POST';
    const sent = request({ host: '127.0.0.1', port, path, method, headers }).end(content);
    const [response] = (await once(sent, 'response')) as [IncomingMessage];
    return { status: response.statusCode, headers: response.headers, body: await buffer(response) };
  };
}

const expressClient = (app: express.Express) => clientOf(app.listen(0, '127.0.0.1'));
const honoClient = (app: Hono) =>
  clientOf(serve({ fetch: app.fetch, port: 0, hostname: '127.0.0.1', overrideGlobalObjects: false }) as Server);

async function fastifyClient(app: Fastify.FastifyInstance) {
  await app.listen({ port: 0, host: '127.0.0.1' });
  return clientOf(app.server);
}

const withPreset = {
  express: (preset: Record<string, string>) =>
    expressClient(
      express()
        .use((_req, res, next) => (res.set(preset), next()))
        .get('/', (req, res) => forExpress.respond(req, res, offers))
        .post('/', async (req, res) => forExpress.send(res, (await forExpress.readBody(req, inputs)).response)),
    ),
  fastify(preset: Record<string, string>) {
    const app = Fastify().addHook('onRequest', async (_request, reply) => void reply.headers(preset));
    forFastify.leaveBodiesUnread(app);
    app.get('/', (request, reply) => forFastify.respond(request, reply, offers));
    app.post('/', async (request, reply) =>
      forFastify.send(reply, (await forFastify.readBody(request, inputs)).response),
    );
    return fastifyClient(app);
  },
  hono: (preset: Record<string, string>) =>
    honoClient(
      new Hono()
        .use(cors({ origin: 'http://a.test' }))
        .use((c, next) => (Object.entries(preset).forEach(([name, value]) => c.header(name, value)), next()))
        .get('/', (c) => forHono.respond(c, offers))
        .post('/', async (c) => forHono.send(c, (await forHono.readBody(c, inputs)).response)),
    ),
};

describe.each(Object.entries(withPreset))('%s', (_, start) => {
  test("a refusal has none of the resource's headers, and keeps the others", async () => {
    const ask = await start({ ...RESOURCE, vary: 'Cookie', 'x-request-id': '7' });
    expect((await ask('/')).headers).toMatchObject(RESOURCE);
    const refusals = [await ask('/', { accept: 'a/b' }), await ask('/', JSON_TYPE, '{'), await ask('/', {}, '{}')];
    expect(refusals.map(({ body }) => JSON.parse(String(body)).status)).toEqual([406, 400, 415]);
    for (const { headers } of refusals) {
      expect(Object.keys(RESOURCE).filter((name) => name in headers)).toEqual([]);
      expect(headers).toMatchObject({ 'x-request-id': '7', vary: expect.stringContaining('Cookie') });
    }
    expect(refusals[0]!.headers.vary).toContain('Accept');
  });

  test('a refusal keeps a ban on caching', async () => {
    const ask = await start({ 'cache-control': 'no-store' });
    expect((await ask('/', { accept: 'a/b' })).headers['cache-control']).toBe('no-store');
  });

  test('an empty Accept is no preference', async () => {
    const { status, headers } = await (await start({}))('/', { accept: '' });
    expect([status, headers['content-type']]).toEqual([200, 'text/plain;charset=utf-8']);
  });
});

describe('under Express', () => {
  const routes = (app = express()) =>
    app
      .all('/native', (_req, res) => res.format({ txt: () => res.send(TEXT) }))
      .all('/one', (req, res) => forExpress.respond(req, res, [offer('txt', () => TEXT)]))
      .get('/two', (req, res) => forExpress.respond(req, res, offers))
      .get('/large', (req, res) => forExpress.respond(req, res, [offer('png', () => new Uint8Array(2 * MIB))]))
      .get('/file', (req, res) =>
        forExpress.respond(req, res.set(RESOURCE), [offer('png', () => new Blob([new Uint8Array(2 * MIB)]))]),
      );

  test.each([true, 'strong', false, () => '"own"'])('conditional requests go as with res.send: %s', async (setting) => {
    const ask = await expressClient(routes(express().set('etag', setting)));
    const tag = (await ask('/native')).headers.etag ?? '"none"';
    const requests: [object, string?][] = [
      [{}],
      [{ 'if-none-match': tag }],
      [{ 'if-none-match': `"other", ${tag}` }],
      [{ 'if-none-match': '"other"' }],
      [{ 'if-none-match': '*' }],
      [{ 'if-none-match': tag, 'cache-control': 'no-cache' }],
      [{ 'if-none-match': tag }, 'a POST'],
    ];
    const outcomes = async (path: string) =>
      (await Promise.all(requests.map((given) => ask(path, ...given)))).map(({ status, headers, body }) => [
        status,
        body.length,
        ...[headers.etag, headers.vary, headers['content-length'], 'content-type' in headers],
      ]);
    const native = await outcomes('/native');
    expect(native[1]![0]).toBe(setting ? 304 : 200);
    expect(await outcomes('/one')).toEqual(native);
  });

  test('two media types with the same bytes have different tags, and a 406 is never fresh', async () => {
    const ask = await expressClient(routes());
    const { etag } = (await ask('/two', { accept: 'text/csv' })).headers;
    const statusFor = async (accept: string) => (await ask('/two', { accept, 'if-none-match': etag })).status;
    expect(await Promise.all(['text/csv', 'text/plain', 'a/b'].map(statusFor))).toEqual([304, 200, 406]);
  });

  test('large bytes get a tag, and a streamed blob is fresh by its preset validators', async () => {
    const ask = await expressClient(routes());
    const { etag } = (await ask('/large')).headers;
    expect((await ask('/large', { 'if-none-match': etag })).status).toBe(304);
    expect((await ask('/file', { 'if-modified-since': RESOURCE['last-modified'] })).status).toBe(304);
    expect((await ask('/file', { 'if-none-match': '"0"' })).body.length).toBe(2 * MIB);
  });
});

describe('behind the plugins of Fastify', () => {
  async function start() {
    const app = Fastify({ bodyLimit: 1000 });
    await app.register(etag);
    await app.register(compress);
    app.get('/native', (_request, reply) => reply.type('text/plain').send(TEXT));
    app.get('/ours', (request, reply) => forFastify.respond(request, reply, offers));
    app.post('/native', async (request) => request.body);
    await app.register(async (scope) => {
      forFastify.leaveBodiesUnread(scope);
      const handler = async (request, reply) => {
        const body = await forFastify.readBody(request, inputs);
        return body.ok ? body.payload : forFastify.send(reply, body.response);
      };
      scope.post('/ours', handler);
      const preParsing = async (_request, _reply, payload) => payload.pipe(new PassThrough());
      scope.post('/passed-on', { decompress: false, preParsing }, handler);
    });
    return fastifyClient(app);
  }

  test.each([
    [200, 'gzip', gzipSync('{"a":1}')],
    [200, 'br', brotliCompressSync('{"a":1}')],
    [200, 'identity', Buffer.from('{"a":1}')],
    [400, 'gzip', Buffer.from('{"a":1}')],
    [413, 'gzip', gzipSync('{"a":1}'.padEnd(5000))],
  ])('a body gets the %i of a native route (%s)', async (status, coding, content) => {
    const ask = await start();
    for (const path of ['/native', '/ours']) {
      const response = await ask(path, { ...JSON_TYPE, 'content-encoding': coding }, content);
      expect(response.status, path).toBe(status);
      if (status === 200) expect(String(response.body)).toBe('{"a":1}');
    }
  });

  test('a body that a hook only passes on is still decompressed', async () => {
    const { body } = await (await start())('/passed-on', { ...JSON_TYPE, 'content-encoding': 'gzip' }, gzipSync('[1]'));
    expect(String(body)).toBe('[1]');
  });

  test('a response is tagged and compressed as on a native route', async () => {
    const ask = await start();
    const { etag } = (await ask('/native')).headers;
    const { headers, body } = await ask('/ours', { 'accept-encoding': 'gzip' });
    expect([etag, headers.vary, String(gunzipSync(body))]).toEqual([headers.etag, 'Accept, accept-encoding', TEXT]);
    expect(await ask('/ours', { accept: 'text/csv', 'if-none-match': etag })).toMatchObject({
      status: 304,
      headers: { vary: 'Accept', 'content-type': 'text/csv;charset=utf-8' },
    });
  });
});

test("on Hono, Vary and cookies survive cors() and other middleware, and the context's status is kept", async () => {
  const app = new Hono()
    .use(cors({ origin: 'http://a.test' }), honoEtag())
    .use(async (c, next) => {
      c.header('vary', 'Cookie', { append: true });
      c.header('set-cookie', 'early=1', { append: true });
      await next();
      c.header('vary', 'Accept-Language', { append: true });
    })
    .get('/', (c) => forHono.respond(c, offers, { headers: { 'set-cookie': 'late=1' } }))
    .post('/', (c) => (c.status(201), forHono.respond(c, offers)));
  const ask = await honoClient(app);
  const { headers, body } = await ask('/', { origin: 'http://a.test' });
  expect([headers.vary, headers['set-cookie'], headers['access-control-allow-origin'], String(body)]).toEqual([
    'Cookie, Accept, Accept-Language, Origin',
    ['early=1', 'late=1'],
    'http://a.test',
    TEXT,
  ]);
  const fresh = await ask('/', { 'if-none-match': headers.etag });
  expect([fresh.status, fresh.headers.vary]).toEqual([304, expect.stringContaining('Accept,')]);
  expect((await ask('/', {}, '')).status).toBe(201);
});
