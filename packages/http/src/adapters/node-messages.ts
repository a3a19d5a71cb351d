// Between Node's streams and headers and the web-standard ones, for both adapters.
import type { IncomingHttpHeaders } from 'node:http';
import { Readable } from 'node:stream';
import type { ReadableStream } from 'node:stream/web';
import type { Chunks } from '../endpoints/body-bytes.js';
import type { Message } from '../endpoints/read-body.js';

async function* chunksOf(stream: Readable): Chunks {
  try {
    // Destroying a request would close the connection before the 413 is sent. The chunks are typed `any`.
    yield* stream.iterator({ destroyOnReturn: false }) as Chunks;
  } finally {
    // What is left is discarded, so that a client that is still sending gets to read the answer.
    stream.resume();
  }
}

/** `body` is what the framework holds: the unread stream, or something that a parser made of it. */
export function requestMessage(headers: IncomingHttpHeaders, body: unknown, remedy: string): Message {
  return {
    header: (name) => headers[name],
    chunks() {
      if (body instanceof Readable && !body.readableDidRead) return chunksOf(body);
      throw new TypeError(`The request's body was already read. ${remedy}`);
    },
  };
}

export function bodyOf({ body }: Response): Readable {
  // The DOM and Node each declare the one class.
  return body ? Readable.fromWeb(body as ReadableStream) : Readable.from([], { objectMode: false });
}
