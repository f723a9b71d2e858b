import { series } from '../../base/series';

export function decodeText(bytes: Uint8Array): { text: string; remarks: string[] } {
  const zeros = (first: number) => series(200, (at) => bytes[first + 2 * at]).filter((byte) => byte === 0).length;
  const half = Math.min(200, bytes.length / 2) / 2;
  const marked =
    bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf-16le' : bytes[0] === 0xfe && bytes[1] === 0xff ? 'utf-16be' : null;
  const wide = marked ?? (zeros(1) > half ? 'utf-16le' : zeros(0) > half ? 'utf-16be' : null);
  if (wide) return { text: new TextDecoder(wide).decode(bytes), remarks: [] };
  const declared = declaredEncoding(bytes);
  if (declared) return { text: new TextDecoder(declared).decode(bytes, { stream: true }), remarks: [] };
  try {
    return { text: new TextDecoder('utf-8', { fatal: true }).decode(bytes), remarks: [] };
  } catch {
    // Without `stream`, Node 20 decodes this as Latin-1 and loses the euro sign.
    const text = new TextDecoder('windows-1252').decode(bytes, { stream: true });
    return {
      text,
      remarks: ['The file is not UTF-8, so it was read as Windows-1252. If names look wrong, save it as CSV UTF-8.'],
    };
  }
}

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
