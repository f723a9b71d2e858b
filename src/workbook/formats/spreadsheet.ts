import { strFromU8, strToU8, zipSync } from 'fflate';
import * as XLSX from 'xlsx';
import { InputError } from '../../base/notice';
import { outlinesOf, previewXml } from './open-document';
import { MAX_ROWS, PREVIEW_ROWS, sourceOf, TOO_MUCH_TO_READ, type Cell, type Sheet, type Source } from './sheet';
import { hasMoreRows, MAX_PART_BYTES, worksheetXml } from './sheet-xml';
import { DAMAGED, readWhole, zipEntries, type ZipEntry } from './zip';

const ENCRYPTED = 'The workbook is encrypted with a password. Open it, remove the password, and save a copy.';

/** Turns whatever a parser throws into a sentence. */
function guarded<Value>(work: () => Value): Value {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(/password|encrypt/i.test(String(error)) ? ENCRYPTED : DAMAGED);
  }
}

export const openSpreadsheet = (bytes: Uint8Array): Source => guarded(() => sourceOf(sheetsOf(parse(bytes))));

export function openZippedSpreadsheet(bytes: Uint8Array): Source {
  return guarded(() => {
    const entries = zipEntries(bytes);
    const isWorksheet = (path: string) => /worksheets\/[^/]*\.xml$/i.test(path);
    const parts: Record<string, Uint8Array> = {};
    for (const [path, entry] of entries) {
      if (isWorksheet(path) || !/(\.xml|\.rels|\.bin|^mimetype)$/i.test(path) || /pivotCache|calcChain/i.test(path))
        continue;
      if (entry.size > MAX_PART_BYTES / 2) throw new InputError(TOO_MUCH_TO_READ);
      parts[path] = readWhole(entry);
    }
    const text = (path: string) => (parts[path] ? strFromU8(parts[path]) : '');
    if (text('META-INF/manifest.xml').includes('encryption-data')) throw new InputError(ENCRYPTED);
    if (
      !text('mimetype').includes('spreadsheet') &&
      !Object.keys(parts).some((path) => /workbook[^/]*\.(xml|bin)$/i.test(path))
    ) {
      throw new InputError(
        'The file is an archive or another kind of document, not a workbook. Save the portfolio as .xlsx or .csv.',
      );
    }
    const worksheets = [...entries].filter(([path]) => isWorksheet(path));
    if (worksheets.length > 0) return openWorksheets(parts, worksheets);
    return parts['content.xml']
      ? openDocument(parts, text('content.xml'))
      : sourceOf(sheetsOf(parse(zipSync(parts, { level: 0 }))));
  });
}

function openDocument(parts: Record<string, Uint8Array>, content: string): Source {
  const outlines = outlinesOf(content);
  const sheetsIn = (xml: Uint8Array) =>
    sheetsOf(parse(zipSync({ ...parts, 'content.xml': xml }, { level: 0 }))).map((sheet, index) => {
      const { hidden, hiddenRows } = outlines[index];
      return { ...sheet, hidden, hiddenRows };
    });
  const { previews } = sourceOf(sheetsIn(strToU8(previewXml(content, outlines))));
  let loaded: Sheet[] | undefined;
  return {
    previews,
    exceeds: (name, count) => outlines[previews.findIndex((sheet) => sheet.name === name)].filledRows > count,
    load: () => (loaded ??= guarded(() => sheetsIn(parts['content.xml']))),
    remarks: [],
  };
}

/** An xlsx file's sheets are separate parts, so each can be counted, previewed or skipped on its own. */
function openWorksheets(parts: Record<string, Uint8Array>, worksheets: [string, ZipEntry][]): Source {
  const parseWith = (xmlOf: (entry: ZipEntry) => string) => {
    const sheets = Object.fromEntries(worksheets.map(([path, entry]) => [path, strToU8(xmlOf(entry))]));
    return parse(zipSync({ ...parts, ...sheets }, { level: 0 }));
  };
  const preview = parseWith((entry) => worksheetXml(entry, PREVIEW_ROWS));
  const relations = Object.keys(parts).find((path) => /workbook[^/]*\.xml\.rels$/i.test(path));
  const tags = (relations ? strFromU8(parts[relations]) : '').match(/<(\w+:)?Relationship\s[^>]*>/g) ?? [];
  const entryOf = (name: string) => {
    const { id } = (preview.Workbook?.Sheets?.[preview.SheetNames.indexOf(name)] ?? {}) as { id?: string };
    const file = /Target="(?:[^"]*\/)?([^"/]*)"/.exec(tags.find((tag) => tag.includes(`Id="${id}"`)) ?? '')?.[1];
    return worksheets.find(([path]) => path.endsWith(`/${file}`))?.[1];
  };
  let loaded: Sheet[] = [];
  return {
    previews: sheetsOf(preview).map((sheet) => ({ ...sheet, rows: sheet.rows.slice(0, PREVIEW_ROWS) })),
    exceeds: (name, count) => {
      const entry = entryOf(name);
      return entry !== undefined && guarded(() => hasMoreRows(entry, count));
    },
    load: (names) => {
      if (names.every((name) => loaded.some((sheet) => sheet.name === name))) return loaded;
      const wanted = names.map(entryOf);
      const isWanted = (entry: ZipEntry) => wanted.includes(entry) || wanted.includes(undefined);
      const workbook = guarded(() => parseWith((entry) => (isWanted(entry) ? worksheetXml(entry) : '<worksheet/>')));
      loaded = sheetsOf(workbook).filter(({ name }) => names.includes(name));
      return loaded;
    },
    remarks: [],
  };
}

/** SheetJS complains to the console of number formats that do not matter here. */
function quietly<Value>(work: () => Value): Value {
  const original = Reflect.get(console, 'error');
  console.error = () => {};
  try {
    return work();
  } finally {
    console.error = original;
  }
}

function parse(bytes: Uint8Array): XLSX.WorkBook {
  // `nodim` ignores the declared range, which may be wrong or huge; `cellStyles` brings hidden rows.
  const options = {
    dense: true,
    nodim: true,
    sheetStubs: true,
    cellNF: true,
    cellStyles: true,
    cellText: false,
    cellHTML: false,
  };
  const workbook = quietly(() => XLSX.read(bytes, { type: 'array', ...options }));
  // SheetJS skips a sheet that it cannot parse, which would lose settings or limits unseen.
  if (workbook.SheetNames.some((name) => !workbook.Sheets[name])) throw new InputError(DAMAGED);
  return workbook;
}

function sheetsOf(workbook: XLSX.WorkBook): Sheet[] {
  const recalculates = (workbook.Workbook as { CalcPr?: { fullCalcOnLoad?: unknown } } | undefined)?.CalcPr
    ?.fullCalcOnLoad;
  return workbook.SheetNames.map((name, index) => {
    const sheet = workbook.Sheets[name];
    const data = (sheet['!data'] ?? []) as (XLSX.CellObject[] | undefined)[];
    // Some libraries save 0 for every formula, and ask Excel to work them out on opening.
    const placeholders = Boolean(recalculates) && data.every((row) => !row || row.every((cell) => !cell.f || !cell.v));
    const rows = data.map((row) => row?.map((cell) => cellOf(cell, placeholders)));
    if (rows.filter((row) => row?.some((cell) => cell !== null)).length > MAX_ROWS + PREVIEW_ROWS)
      throw new InputError(TOO_MUCH_TO_READ);
    return {
      name,
      rows,
      hidden: Boolean(workbook.Workbook?.Sheets?.[index]?.Hidden),
      hiddenRows: (sheet['!rows'] ?? []).flatMap((row, at) => (row?.hidden ? [at] : [])),
      merges: sheet['!merges']?.map(({ s, e }) => ({ top: s.r, left: s.c, bottom: e.r, right: e.c })),
    };
  });
}

const ERRORS: Record<number, string> = {
  0: '#NULL!',
  7: '#DIV/0!',
  15: '#VALUE!',
  23: '#REF!',
  29: '#NAME?',
  36: '#NUM!',
  42: '#N/A',
};

function cellOf({ t, v, f, z }: XLSX.CellObject, placeholders: boolean): Cell {
  const unsaved = t === 'z' || v === undefined || Number.isNaN(v) || (placeholders && v === 0);
  if (t === 'e') return { kind: 'error', text: ERRORS[Number(v)] ?? '#ERROR' };
  if (f && unsaved) return { kind: 'formula', text: `=${f}` };
  if (t === 'z' || v === undefined) return null;
  if (v instanceof Date) return { kind: 'date', text: v.toJSON()?.slice(0, 10) ?? '' };
  if (typeof v === 'boolean') return v ? 'TRUE' : 'FALSE';
  if (typeof v === 'string') return v;
  if (!Number.isFinite(v)) return { kind: 'error', text: '#NUM!' };
  switch (formatKind(String(z ?? ''))) {
    case 'percent':
      return { kind: 'percent', value: v, text: `${Number((v * 100).toPrecision(12))}%` };
    case 'percent sign':
      return { kind: 'percent', value: v / 100, text: `${v}%` };
    case 'date':
      return { kind: 'date', text: new Date(Date.UTC(1899, 11, 30 + v)).toJSON()?.slice(0, 10) ?? String(v) };
    default:
      return v;
  }
}

const formatKinds = new Map<string, string>();

/** A quoted or escaped % is only a sign: the cell holds 3.5 and shows 3.5%. */
function formatKind(format: string): string {
  let kind = formatKinds.get(format);
  if (kind === undefined) {
    const code = format.replace(/"[^"]*"|[\\_*].|\[[^\]]*\]|general/gi, '');
    const sign = format.replace(/_./g, '').includes('%') ? 'percent sign' : 'number';
    kind = code.includes('%') ? 'percent' : /[dmy]/i.test(code) && !/[0#]/.test(code) ? 'date' : sign;
    formatKinds.set(format, kind);
  }
  return kind;
}
