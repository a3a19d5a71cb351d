// The words of each refusal of a body. A request's are for its sender, and a response's for the client that got it.
import { ConversionError } from '../../../core/src/chain/conversion-error.js';
import { isTextual } from '../../../core/src/content-mode.js';
import type { StepError } from '../../../core/src/step-error.js';
import type { HeaderValue, ParsedMediaType } from '../media-type/parse.js';
import { excerpt } from '../syntax/syntax-error.js';
import { CODINGS } from './body-bytes.js';
import type { RefusedBody } from './body-result.js';
import { invalidBody, problem, problemResponse, type ProblemDocument } from './problem.js';

/** What a refusal of a response tells of it. A request has none. */
export type Answer = Pick<Response, 'status' | 'statusText' | 'body'>;

/** What was being read, and the media types that could have been. */
export interface Reading {
  readonly answer: Answer | undefined;
  readonly accepted: readonly string[];
}

export function refuse(document: ProblemDocument, headers?: Record<string, string>): RefusedBody {
  return { ok: false, problem: document, response: problemResponse(document, headers) };
}

/** The problem's own status is about the body, so the server's comes first in its words. */
function opening(answer: Answer | undefined): string {
  if (!answer) return '';
  // The Fetch Standard's status for a network error, and for what a script may not see.
  if (answer.status === 0) return 'The response is opaque or a network error, and has no status. ';
  const phrase = /^[\w '-]{1,60}$/.test(answer.statusText) ? ` ${answer.statusText}` : '';
  return `The server answered ${answer.status}${phrase}${answer.body ? '' : ', with no body'}. `;
}

function typeFault(header: HeaderValue, answer: Answer | undefined): string {
  const sent = header && excerpt(String(header));
  if (!answer) return sent ? `The Content-Type ${sent} is not supported. ` : 'Content-Type is missing. ';
  if (!answer.body) return '';
  const fault = sent ? `Its Content-Type is ${sent}` : 'It has no Content-Type';
  return `${fault}${answer.status >= 400 ? ', and its body is left unread, as it may give the reason' : ''}. `;
}

export function unsupportedType(header: HeaderValue, { answer, accepted }: Reading): RefusedBody {
  const list = accepted.join(', ');
  const detail = `${opening(answer)}${typeFault(header, answer)}${answer ? 'Expected' : 'Send'} one of: ${list}.`;
  // RFC 9110 §15.5.16.
  return refuse(problem(415, detail, { accepted }), { accept: list });
}

/** Only of a request, since fetch decodes a response. */
export function unsupportedCoding(header: HeaderValue, { accepted }: Reading): RefusedBody {
  const codings = CODINGS.join(', ');
  const detail = `The Content-Encoding ${excerpt(String(header))} is not supported. Use none, or one of: ${codings}.`;
  return refuse(problem(415, detail, { accepted }), { 'accept-encoding': codings });
}

export function tooLarge(maxBytes: number, answer: Answer | undefined): RefusedBody {
  const detail = `${opening(answer)}The body is larger than the limit of ${maxBytes} bytes.`;
  return refuse(problem(413, detail, { maxBytes }));
}

function isKnownCharset(label: string): boolean {
  try {
    return Boolean(new TextDecoder(label));
  } catch {
    return false;
  }
}

/** The charset is blamed only once reading has failed, since a byte-order mark can stand in for it. */
export function unreadable(error: StepError, mediaType: string, sent: ParsedMediaType, reading: Reading): RefusedBody {
  const { answer, accepted } = reading;
  const start = opening(answer);
  if (error.code === 'too-large') {
    return refuse(
      problem(413, `${start}The body is longer than this ${answer ? 'client' : 'server'} can hold as text.`, {}),
    );
  }
  if (error.cause instanceof ConversionError) {
    const fault = `The body is a valid ${mediaType}, but cannot be converted to the latest version`;
    return refuse(invalidBody(`${start}${fault}: ${error.message}`, error.issues));
  }
  if (answer && !answer.body) return refuse(invalidBody(`${start}Expected a ${mediaType}.`, error.issues));
  const { charset } = sent.parameters;
  if (charset && error.issues.length === 0 && isTextual(mediaType) && !isKnownCharset(charset)) {
    const remedy = answer ? 'Ask for UTF-8' : 'Send UTF-8';
    return refuse(problem(415, `${start}The charset ${excerpt(charset)} is not supported. ${remedy}.`, { accepted }));
  }
  return refuse(invalidBody(`${start}The body is not a valid ${mediaType}: ${error.message}`, error.issues));
}
