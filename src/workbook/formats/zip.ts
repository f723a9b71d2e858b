import CRC32 from 'crc-32';
import { Inflate } from 'fflate';
import { InputError } from '../../base/notice';
import { MAX_UNZIPPED_BYTES } from './sheet';

export const DAMAGED = 'The workbook is damaged or cut short, so it cannot be read. Save or download it again.';

const TOO_LARGE = `The workbook unzips to more than the limit of ${MAX_UNZIPPED_BYTES / 1e6} MB. Remove the sheets and rows that the plan does not need.`;

export interface ZipEntry {
  size: number;
  /** Unzips piece by piece until `take` returns false. */
  read: (take: (piece: Uint8Array) => boolean) => void;
}

/**
 * The entries of a zip file, unread. The directory is walked here because libraries unzip an entry whole, and
 * trust its stated size, before a caller can refuse it. Throws InputError, or RangeError on a cut file.
 */
export function zipEntries(bytes: Uint8Array): Map<string, ZipEntry> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const u16 = (at: number) => view.getUint16(at, true);
  const u32 = (at: number) => view.getUint32(at, true);
  const u64 = (at: number) => Number(view.getBigUint64(at, true));
  let end = bytes.length - 22;
  while (u32(end) !== 0x06054b50) end--;
  const isZip64 = end >= 20 && u32(end - 20) === 0x07064b50;
  const count = isZip64 ? u64(u64(end - 12) + 32) : u16(end + 10);
  let at = isZip64 ? u64(u64(end - 12) + 48) : u32(end + 16);
  const entries = new Map<string, ZipEntry>();
  let total = 0;
  for (let index = 0; index < count; index++) {
    if (u32(at) !== 0x02014b50) throw new InputError(DAMAGED);
    if (u16(at + 8) & 1) throw new Error('password');
    const extras = at + 46 + u16(at + 28);
    let wide = extras;
    while (wide < extras + u16(at + 30) && u16(wide) !== 1) wide += 4 + u16(wide + 2);
    wide -= 4;
    // Fields too large for 32 bits follow each other in the zip64 record.
    const [size, packedSize, header] = [24, 20, 42].map((field) =>
      u32(at + field) === 0xffffffff ? u64((wide += 8)) : u32(at + field),
    );
    total += size;
    if (total > MAX_UNZIPPED_BYTES) throw new InputError(TOO_LARGE);
    const start = header + 30 + u16(header + 26) + u16(header + 28);
    const packed = bytes.subarray(start, start + packedSize);
    const isStored = u16(at + 10) === 0;
    const name = new TextDecoder().decode(bytes.subarray(at + 46, extras)).replaceAll('\\', '/');
    const checksum = view.getInt32(at + 16, true);
    entries.set(name, { size, read: (take) => unzip(packed, { isStored, size, checksum }, take) });
    at = extras + u16(at + 30) + u16(at + 32);
  }
  return entries;
}

function unzip(
  packed: Uint8Array,
  { isStored, size, checksum }: { isStored: boolean; size: number; checksum: number },
  take: (piece: Uint8Array) => boolean,
): void {
  let sum = 0;
  let unzipped = 0;
  let wanted = true;
  const receive = (piece: Uint8Array) => {
    unzipped += piece.length;
    if (unzipped > size)
      throw new InputError(
        `The workbook unzips to more than it declares, and may be over the limit of ${MAX_UNZIPPED_BYTES / 1e6} MB. Save it again from Excel.`,
      );
    sum = CRC32.buf(piece, sum);
    wanted &&= take(piece);
  };
  const inflate = new Inflate(receive);
  // Deflate grows by at most about 1,000 times, so a piece stays under 20 MB.
  const step = 1 << 14;
  for (let at = 0; at < packed.length; at += step) {
    const piece = packed.subarray(at, at + step);
    if (isStored) receive(piece);
    else inflate.push(piece, at + step >= packed.length);
    if (!wanted) return;
  }
  if (unzipped < size || sum !== checksum) throw new InputError(DAMAGED);
}

export function readWhole(entry: ZipEntry): Uint8Array {
  const whole = new Uint8Array(entry.size);
  let at = 0;
  entry.read((piece) => {
    whole.set(piece, at);
    at += piece.length;
    return true;
  });
  return whole;
}
