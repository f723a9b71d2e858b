import { InputError } from '../../base/notice';
import { FILE_TOO_LARGE, MAX_FILE_BYTES } from './sheet';

/** A file that is read a piece at a time, so that a long tape never sits in memory. */
export interface Bytes {
  size: number;
  read: (from: number, to: number) => Uint8Array;
}

export const bytesIn = (whole: Uint8Array): Bytes => ({
  size: whole.length,
  read: (from, to) => whole.subarray(from, to),
});

/** Throws InputError. */
export function allOf(bytes: Bytes): Uint8Array {
  if (bytes.size > MAX_FILE_BYTES) throw new InputError(FILE_TOO_LARGE);
  return bytes.read(0, bytes.size);
}

/** Small, so that a piece's rows die young: at a megabyte, collecting them takes as long as parsing. */
const PIECE = 1 << 17;

/** The text a piece at a time, each with the share of the file that it ends at. */
export function* textPieces(bytes: Bytes, decoder: TextDecoder): Generator<[text: string, share: number]> {
  for (let at = 0; at < bytes.size; at += PIECE) {
    const end = Math.min(bytes.size, at + PIECE);
    // Without `stream`, Node 20 decodes Windows-1252 as Latin-1 and loses the euro sign.
    yield [
      decoder.decode(bytes.read(at, end), { stream: true }) + (end === bytes.size ? decoder.decode() : ''),
      end / bytes.size,
    ];
  }
}
