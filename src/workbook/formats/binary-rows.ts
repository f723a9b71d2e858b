/** How many rows and cells of a sheet hold a value. Counting records is far quicker than making cells of them. */
export interface Filled {
  rows: number;
  cells: number;
}

const [BOF, EOF, BOUND_SHEET] = [0x809, 0x0a, 0x85];
/** The xls records that hold a cell's value; each starts with its row. */
const XLS_VALUES = new Set([0x06, 0xbd, 0xd6, 0xfd, 0x203, 0x204, 0x205, 0x27e]);

/** For each sheet of an xls workbook's stream, in order. */
export function filledInXls(stream: Uint8Array): Filled[] {
  const view = new DataView(stream.buffer, stream.byteOffset, stream.length);
  const eachRecord = (from: number, take: (type: number, body: number) => void) => {
    // A chart inside a sheet has a start and an end of its own.
    for (let at = from, depth = 0; at + 8 <= stream.length; at += 4 + view.getUint16(at + 2, true)) {
      const type = view.getUint16(at, true);
      depth += Number(type === BOF) - Number(type === EOF);
      if (depth <= 0) return;
      take(type, at + 4);
    }
  };
  const starts: number[] = [];
  eachRecord(0, (type, body) => type === BOUND_SHEET && starts.push(view.getUint32(body, true)));
  return starts.map((start) => {
    const rows = new Set<number>();
    let cells = 0;
    eachRecord(start, (type, body) => XLS_VALUES.has(type) && rows.add(view.getUint16(body, true)) && cells++);
    return { rows: rows.size, cells };
  });
}

const [ROW_HEADER, BLANK, SHORT_BLANK, LAST_CELL] = [0, 1, 12, 18];

/** For one sheet of an xlsb workbook, whose record types and lengths are written seven bits to a byte. */
export function filledInXlsb(part: Uint8Array): Filled {
  const filled = { rows: 0, cells: 0 };
  let at = 0;
  const next = () => {
    let value = 0;
    for (let shift = 0; shift < 28; shift += 7) {
      const byte = part[at++];
      value |= (byte & 0x7f) << shift;
      if (!(byte & 0x80)) break;
    }
    return value;
  };
  for (let isCounted = false; at < part.length;) {
    const [type, length] = [next(), next()];
    at += length;
    if (type === ROW_HEADER) isCounted = false;
    else if (type <= LAST_CELL && type !== BLANK && type !== SHORT_BLANK) {
      filled.rows += Number(!isCounted);
      filled.cells++;
      isCounted = true;
    }
  }
  return filled;
}
