import { series } from '../../base/series';
import { bytesIn, textPieces, type Bytes } from './bytes';

export interface Encoding {
  label: string;
  remarks: string[];
}

export function encodingOf(bytes: Bytes): Encoding {
  const head = bytes.read(0, Math.min(2000, bytes.size));
  const zeros = (first: number) => series(200, (at) => head[first + 2 * at]).filter((byte) => byte === 0).length;
  const half = Math.min(200, head.length / 2) / 2;
  const marked =
    head[0] === 0xff && head[1] === 0xfe ? 'utf-16le' : head[0] === 0xfe && head[1] === 0xff ? 'utf-16be' : null;
  const label = marked ?? (zeros(1) > half ? 'utf-16le' : zeros(0) > half ? 'utf-16be' : declaredEncoding(head));
  if (label) return { label, remarks: [] };
  try {
    const pieces = textPieces(bytes, 'utf-8', true);
    while (!pieces.next().done);
    return { label: 'utf-8', remarks: [] };
  } catch (error) {
    if (!(error instanceof TypeError)) throw error;
    return {
      label: 'windows-1252',
      remarks: ['The file is not UTF-8, so it was read as Windows-1252. If names look wrong, save it as CSV UTF-8.'],
    };
  }
}

export const decoded = (bytes: Uint8Array, { label } = encodingOf(bytesIn(bytes))): string =>
  new TextDecoder(label).decode(bytes, { stream: true });

/** The 8-bit or Asian encoding that XML or a web page says it is in, if it is one that we know. */
function declaredEncoding(bytes: Uint8Array): string | null {
  const head = new TextDecoder('latin1').decode(bytes.subarray(0, 2000));
  const label = /^\s*</.test(head) && /<(?:\?xml[^>]*encoding|meta[^>]*charset) ?= ?["']?([\w-]+)/i.exec(head)?.[1];
  try {
    return label && !/^utf/i.test(label) ? new TextDecoder(label).encoding : null;
  } catch {
    return null;
  }
}
