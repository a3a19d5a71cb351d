import { withBoundaryIntact } from '../../../core/src/multipart.js';
import { readPayload } from '../../../core/src/slot-content.js';
import { messageOf, StepError } from '../../../core/src/step-error.js';
import { matchesMediaType } from '../media-type/compare.js';
import { formatMediaType } from '../media-type/format.js';
import { splitMediaType } from '../media-type/names.js';
import { extractMediaType, parseMediaType, type HeaderValue, type ParsedMediaType } from '../media-type/parse.js';
import { chunksOf, CODINGS, collect, decode, type Chunks, type Coding } from './body-bytes.js';
import type { AcceptedBody, BodyResult, BodySlot, RefusedBody } from './body-result.js';
import { invalidBody } from './problem.js';
import { type Answer, refuse, tooLarge, unreadable, unsupportedCoding, unsupportedType } from './refusals.js';

/** How `readBody` reads. */
export interface ReadBodyOptions {
  /** The most bytes to read, before and after decompression. The default is the slot's `maxBytes`, or else 1 MiB. */
  readonly maxBytes?: number | undefined;
}

const DEFAULT_MAX_BYTES = 1024 * 1024;

/** A request or a response, as much of it as reading needs. */
export interface Message {
  /** Only a response has this. */
  readonly answer?: Answer | undefined;
  header(name: string): HeaderValue;
  /** Called at most once, and only when the headers are acceptable. */
  chunks(): Chunks;
  /** The server's own limit, where it has one. */
  readonly maxBytes?: number | undefined;
  /** Whether something else has undone the `Content-Encoding`, and left the header in place. */
  readonly isDecoded?: boolean;
}

/** Of the slots that fit, the one that states the most parameters. A charset is decoded, so it need not match. */
function slotFor(sent: ParsedMediaType, slots: readonly BodySlot[]): BodySlot | undefined {
  const mapParameter = (name: string, value: string): string | undefined => (name === 'charset' ? undefined : value);
  const count = ({ parameters }: ParsedMediaType): number => Object.keys(parameters).length;
  return slots
    .map((slot) => ({ slot, range: parseMediaType(slot.mediaType, { mapParameter }) }))
    .filter(({ range }) => matchesMediaType(sent, range))
    .sort((a, b) => count(b.range) - count(a.range))[0]?.slot;
}

/** `undefined` for a coding that cannot be undone, or for more than one. */
function codingOf(header: HeaderValue): Coding | 'identity' | undefined {
  const name = String(header ?? '').toLowerCase() || 'identity';
  return name === 'identity' ? name : CODINGS.find((coding) => coding === (name === 'x-gzip' ? 'gzip' : name));
}

/** The body's decoded bytes, or the reason to refuse it. */
async function receive(message: Message, coding: Coding | 'identity', maxBytes: number): Promise<Blob | RefusedBody> {
  // A response's length may be that of bytes that fetch has since decoded.
  if (!message.answer && Number(message.header('content-length')) > maxBytes) return tooLarge(maxBytes, message.answer);
  const chunks = message.chunks();
  try {
    const received = await collect(chunks, maxBytes);
    return (
      (received && coding !== 'identity' ? await decode(received, coding, maxBytes) : received) ??
      tooLarge(maxBytes, message.answer)
    );
  } catch (error) {
    // A client must be able to tell its own abort, or a network failure, from a server's bad answer.
    if (message.answer) throw error;
    const expected = coding === 'identity' ? 'to its end' : `as ${coding}`;
    return refuse(invalidBody(`The body could not be read ${expected}: ${messageOf(error) || 'it is damaged'}.`));
  }
}

/** A Blob drops its whole type for one character outside ASCII, and the charset would go with it. */
function blobTypeOf(sent: ParsedMediaType): string {
  const parameters = Object.entries(sent.parameters).filter(([, value]) => /^[ -~]*$/.test(value));
  return formatMediaType({ ...sent, parameters: Object.fromEntries(parameters) });
}

function accept({ mediaType }: BodySlot, { parameters }: ParsedMediaType, payload: unknown): AcceptedBody {
  const is = (other: string): boolean => other === mediaType;
  const version = splitMediaType(mediaType)?.version;
  // A plain function cannot be declared a guard on `this`.
  return { ok: true, mediaType, version, payload, parameters, is: is as AcceptedBody['is'] };
}

export async function readMessage<Slot extends BodySlot>(
  message: Message,
  slots: readonly Slot[],
  options: ReadBodyOptions = {},
): Promise<BodyResult<Slot>> {
  if (!((options.maxBytes ?? 0) >= 0)) {
    throw new RangeError(`maxBytes ${options.maxBytes} must be a number of bytes, 0 or more.`);
  }
  const accepted = slots.map((slot) => slot?.mediaType);
  if (accepted.some((mediaType) => typeof mediaType !== 'string')) {
    throw new TypeError('readBody takes a list of slots. Make each with inputSlot(mediaType, { reader }).');
  }
  const reading = { answer: message.answer, accepted };
  const sent = extractMediaType(message.header('content-type'));
  const slot = sent && slotFor(sent, slots);
  if (!slot) return unsupportedType(message.header('content-type'), reading);
  const coding = message.isDecoded ? 'identity' : codingOf(message.header('content-encoding'));
  if (!coding) return unsupportedCoding(message.header('content-encoding'), reading);

  const maxBytes = options.maxBytes ?? slot.maxBytes ?? message.maxBytes ?? DEFAULT_MAX_BYTES;
  const body = await receive(message, coding, maxBytes);
  if ('problem' in body) return body;
  try {
    const blob = await withBoundaryIntact(new Blob([body], { type: blobTypeOf(sent) }));
    const payload = await readPayload({ ...slot, maxBytes }, blob);
    // The payload came from this slot's reader, which is what ties the two together in the type.
    return accept(slot, sent, payload) as BodyResult<Slot>;
  } catch (error) {
    if (!(error instanceof StepError)) throw error;
    return unreadable(error, slot.mediaType, sent, reading);
  }
}

/**
 * Reads a request's or a response's body through the slot that its `Content-Type` names. The result is that slot's
 * payload, or a refusal: 415 for another media type, 413 past the limit, 400 for content that the reader rejects.
 * For a response, the refusal's `detail` starts with the status that the server answered.
 *
 * @example
 * ```ts
 * import { inputSlot, MediaTypes } from 'mediatyped';
 * import { readBody } from 'mediatyped/http';
 *
 * export async function postNote(request: Request): Promise<Response> {
 *   const body = await readBody(request, [inputSlot(MediaTypes.TEXT, { reader: (text) => text.trim() })]);
 *   return body.ok ? new Response(body.payload) : body.response;
 * }
 * ```
 */
export function readBody<Slot extends BodySlot>(
  message: Request | Response,
  slots: readonly Slot[],
  options?: ReadBodyOptions,
): Promise<BodyResult<Slot>> {
  const answer = 'method' in message ? undefined : message;
  const kind = answer ? 'response' : 'request';
  function chunks(): Chunks {
    if (message.bodyUsed || message.body?.locked) {
      throw new TypeError(`The ${kind}'s body was already read. Call readBody first, or pass it a clone().`);
    }
    // Cancelling a request's body closes the connection in some servers, before they can send the 413.
    return chunksOf(message.body, kind === 'request' ? 'abandon' : 'cancel');
  }
  // fetch decodes a response.
  const isDecoded = kind === 'response';
  return readMessage({ answer, header: (name) => message.headers.get(name), chunks, isDecoded }, slots, options);
}
