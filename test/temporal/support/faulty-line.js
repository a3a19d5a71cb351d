import { once } from 'node:events';
import { createServer, request } from 'node:http';
import { buffer } from 'node:stream/consumers';

/**
 * A line to the S3 server at `config`, on which things go wrong. `intercept` gets each request once all of it has
 * arrived: its `operation`, `forward()`, which gives the server's answer, and the `response` to write. Unless it returns
 * true, the request then passes.
 */
export async function startFaultyLine(config, intercept) {
  const handling = new Set();
  async function handle(incoming, response) {
    const { method, url, headers } = incoming;
    const body = await buffer(incoming);
    let answer;
    const forward = () => (answer ??= ask(config.endpoint + url, { method, headers }, body));
    if (await intercept({ operation: operationOf(incoming), forward, response })) return;
    const { status, headers: answered, body: content } = await forward();
    response.writeHead(status, answered).end(content);
  }
  const server = createServer((incoming, response) => {
    const handled = handle(incoming, response).catch(() => response.destroy());
    handling.add(handled);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    config: { ...config, endpoint: `http://127.0.0.1:${server.address().port}` },
    /** Waits until the server has answered all that was sent to it. */
    drained: () => Promise.all(handling),
    stop: () => void server.close().closeAllConnections(),
  };
}

async function ask(url, options, body) {
  // The server resets the connection once it has refused a request whose body it has not read.
  const sent = request(url, options).on('error', () => {});
  const [reply] = await once(sent.end(body), 'response');
  return { status: reply.statusCode, headers: reply.headers, body: await buffer(reply) };
}

function operationOf({ method, url }) {
  const isMultipart = url.includes('uploadId=');
  return {
    GET: 'GetObject',
    PUT: isMultipart ? 'UploadPart' : 'PutObject',
    POST: isMultipart ? 'CompleteMultipartUpload' : 'CreateMultipartUpload',
    DELETE: isMultipart ? 'AbortMultipartUpload' : 'DeleteObject',
  }[method];
}

/** Sends the answer's first bytes, and then nothing. */
export async function stallHalfway({ forward, response }) {
  const { status, headers, body } = await forward();
  response.writeHead(status, headers).write(body.subarray(0, body.length / 2));
  return true;
}
