import { readFileSync } from 'node:fs';
import { diffChars } from 'diff';
import { shownPath } from '../../analysis/src/disk/index.js';
import { messageOf } from '../../core/src/step-error.js';
import { SetupError } from '../../model/src/index.js';

/** A file as it was read. `text` is what the compiler sees: decoded, and without a byte-order mark. */
export interface TextFile {
  readonly path: string;
  readonly bytes: Buffer;
  readonly text: string;
}

/** New text for a file that exists. */
export interface Rewrite {
  readonly file: TextFile;
  readonly text: string;
}

/** A file that does not exist yet. */
export interface NewFile {
  readonly path: string;
  readonly text: string;
}

interface Encoding {
  readonly mark: Buffer;
  readonly decode: (bytes: Buffer) => string;
  readonly encode: (text: string) => Buffer;
}

const UTF8: Encoding = { mark: Buffer.of(), decode: (bytes) => bytes.toString(), encode: (text) => Buffer.from(text) };

const MARKED_ENCODINGS: readonly Encoding[] = [
  { ...UTF8, mark: Buffer.of(0xef, 0xbb, 0xbf) },
  {
    mark: Buffer.of(0xff, 0xfe),
    decode: (bytes) => bytes.toString('utf16le'),
    encode: (text) => Buffer.from(text, 'utf16le'),
  },
  {
    mark: Buffer.of(0xfe, 0xff),
    decode: (bytes) => Buffer.from(bytes).swap16().toString('utf16le'),
    encode: (text) => Buffer.from(text, 'utf16le').swap16(),
  },
];

function encodingOf(bytes: Buffer): Encoding {
  return MARKED_ENCODINGS.find(({ mark }) => bytes.subarray(0, mark.length).equals(mark)) ?? UTF8;
}

/** What the compiler makes of a file's bytes. */
export function textOf(bytes: Buffer): string {
  const { mark, decode } = encodingOf(bytes);
  return decode(bytes.subarray(mark.length));
}

export function readTextFile(path: string): TextFile {
  try {
    const bytes = readFileSync(path);
    return { path, bytes, text: textOf(bytes) };
  } catch (error) {
    throw new SetupError(`Cannot read ${shownPath(path)}: ${messageOf(error)}. Make sure that it is a readable file.`);
  }
}

/** The new text in the file's own encoding. */
export function bytesOf({ file, text }: Rewrite): Buffer {
  const { mark, decode, encode } = encodingOf(file.bytes);
  const body = file.bytes.subarray(mark.length);
  if (encode(file.text).equals(body)) return Buffer.concat([mark, encode(text)]);

  // The file is in a legacy code page, which decoding has lost. What is not edited is copied as bytes.
  const pieces = [mark];
  let offset = 0;
  for (const { value, added, removed } of diffChars(file.text, text)) {
    if (added) {
      pieces.push(encode(value));
      continue;
    }
    const start = offset;
    for (const character of value) {
      // An invalid sequence of up to three bytes reads as one replacement character.
      const readsAsOne = (length: number): boolean => decode(body.subarray(offset, offset + length)) === character;
      offset += character === '\ufffd' ? ([3, 2].find(readsAsOne) ?? 1) : encode(character).length;
    }
    if (!removed) pieces.push(body.subarray(start, offset));
  }
  return Buffer.concat(pieces);
}
