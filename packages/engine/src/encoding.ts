/** One of the encodings that the compiler reads, which a file shows by its byte-order mark. */
export interface Encoding {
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

export function encodingOf(bytes: Buffer): Encoding {
  return MARKED_ENCODINGS.find(({ mark }) => bytes.subarray(0, mark.length).equals(mark)) ?? UTF8;
}

/** What the compiler makes of a file's bytes. */
export function textOf(bytes: Buffer): string {
  const { mark, decode } = encodingOf(bytes);
  return decode(bytes.subarray(mark.length));
}
