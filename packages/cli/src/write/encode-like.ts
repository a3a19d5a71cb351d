import { diffChars } from 'diff';
import { encodingOf } from '../../../engine/src/index.js';

/** A file's new text, in the encoding that its bytes have. */
export function encodeLike(bytes: Buffer, text: string): Buffer {
  const { mark, decode, encode } = encodingOf(bytes);
  const body = bytes.subarray(mark.length);
  const before = decode(body);
  if (encode(before).equals(body)) return Buffer.concat([mark, encode(text)]);

  // The file is in a legacy code page, which decoding has lost. What is not edited is copied as bytes.
  const pieces = [mark];
  let offset = 0;
  for (const { value, added, removed } of diffChars(before, text)) {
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
