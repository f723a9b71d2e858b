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

/** Small, so that a piece's rows die young, and its text is under the 128 kB from which V8 maps new memory for it. */
export const PIECE = 60_000;

type Piece = [text: string, share: number];

/** The text a piece at a time, each with the share of the file that it ends at. `fatal` throws TypeError at a bad byte. */
export function* textPieces(bytes: Bytes, label: string, fatal = false): Generator<Piece> {
  if (label === 'utf-8') return yield* utf8Pieces(bytes, fatal);
  const decoder = new TextDecoder(label, { fatal });
  for (let at = 0; at < bytes.size; at += PIECE) {
    const end = Math.min(bytes.size, at + PIECE);
    // Without `stream`, Node 20 decodes Windows-1252 as Latin-1 and loses the euro sign.
    yield [
      decoder.decode(bytes.read(at, end), { stream: true }) + (end === bytes.size ? decoder.decode() : ''),
      end / bytes.size,
    ];
  }
}

const continuesCharacter = (byte: number) => byte >> 6 === 0b10;

/** Cut between characters, since Node decodes whole pieces many times faster than a stream. */
function* utf8Pieces(bytes: Bytes, fatal: boolean): Generator<Piece> {
  for (let at = 0; at < bytes.size;) {
    const piece = bytes.read(at, Math.min(bytes.size, at + PIECE + 3));
    let length = Math.min(PIECE, bytes.size - at);
    while (length < piece.length && continuesCharacter(piece[length])) length++;
    const text = new TextDecoder('utf-8', { fatal, ignoreBOM: at > 0 }).decode(piece.subarray(0, length));
    at += length;
    yield [text, at / bytes.size];
  }
}
