import { groupBy } from '../base/series';
import { percentText } from '../base/wording';
import { COLUMNS, isLabelKey, type ColumnKey } from '../portfolio/columns';
import { isCategoryKey, type CategoryKey } from '../portfolio/spellings';
import type { Mapping } from '../scenario/mapping';
import { CellReader } from './cells/cell-reader';
import type { Decimal } from './cells/numbers';
import { ValueReader } from './cells/value-reader';
import type { Finding, Question } from './findings';
import { isBlank, textOf, type Cell, type Sheet } from './formats/sheet';
import type { Layout } from './survey';
import { suggestColumn, suggestValue } from './tables/suggestions';
import { hasColumn, type TableColumn } from './tables/table';

export interface ColumnView {
  label: string;
  isMonthly: boolean;
  /** Months under a heading that is not known. They must be mapped, or set aside. */
  isUnclear: boolean;
  key: ColumnKey | null;
  suggestion: ColumnKey | null;
  scaleUnclear: boolean;
  /** `parsed` is null where the cell cannot be read. */
  samples: { raw: string; parsed: string | null }[];
}

/** What the mapping step shows of a file under one mapping. */
export interface MappingView {
  sheets: string[];
  sheet: string;
  /** From 1. */
  headerRow: number;
  firstRows: { row: number; text: string }[];
  columns: ColumnView[];
  unknownValues: { key: CategoryKey; text: string; suggestion: string | null }[];
  /** Listed where they decide which rows are optimised. */
  recordTypes: string[];
  questions: Question['about'][];
}

export function mappingView(
  sheets: Sheet[],
  { table, decimal }: Layout,
  mapping: Mapping,
  findings: Finding[],
): MappingView {
  const questions = findings.flatMap(({ question }) => question ?? []);
  const { sheet, headerRow } = table;
  const body = sheet.rows.slice(headerRow + 1, headerRow + 2000).filter((row) => row !== undefined);
  const distinct = (index: number) =>
    [...new Map(body.map((row) => [textOf(row[index]), row[index]])).values()].filter((cell) => !isBlank(cell));
  const taken = new Set(table.columns.map(({ key, month }) => `${key}${month === null}`));
  const suggest = (column: TableColumn, strict: boolean) => {
    const key = column.key || column.mapped ? undefined : suggestColumn(column, strict);
    return key && !taken.has(`${key}${column.month === null}`) && taken.add(`${key}${column.month === null}`)
      ? key
      : null;
  };
  const firsts = [...groupBy(table.columns, ({ label }) => label).values()].slice(0, 300).map(([first]) => first);
  // Whole words claim their columns before parts of words do.
  const sure = firsts.map((column) => suggest(column, true));
  const recordType = hasColumn(table, 'optimize') ? undefined : table.columns.find(({ key }) => key === 'record_type');
  return {
    sheets: sheets.map(({ name }) => name),
    sheet: sheet.name,
    headerRow: headerRow + 1,
    firstRows: sheet.rows.slice(0, Math.max(30, headerRow + 1)).flatMap((row, index) => {
      const text = (row ?? []).map(textOf).filter(Boolean).slice(0, 4).join(', ').slice(0, 60);
      return text || index === headerRow ? [{ row: index + 1, text }] : [];
    }),
    columns: firsts.map((column, index) => ({
      label: column.label,
      isMonthly: column.month !== null,
      isUnclear: Boolean(column.underHeading) && !column.key && !column.mapped,
      key: column.key ?? null,
      suggestion: sure[index] ?? suggest(column, false),
      scaleUnclear: questions.some((one) => one.about === 'scale' && one.column === column.label),
      samples: distinct(column.index)
        .slice(0, 3)
        .map((cell) => ({ raw: textOf(cell), parsed: parsedText(column, cell, mapping, decimal) })),
    })),
    unknownValues: questions
      .filter((one) => one.about === 'values')
      .slice(0, 60)
      .map(({ key, text }) => ({ key, text, suggestion: suggestValue(key, text) ?? null })),
    recordTypes: recordType ? distinct(recordType.index).slice(0, 30).map(textOf) : [],
    questions: [...new Set(questions.map(({ about }) => about))],
  };
}

function parsedText(column: TableColumn, cell: Cell, mapping: Mapping, decimal: Decimal | null): string | null {
  const { key } = column;
  const values = new ValueReader(new CellReader(decimal), mapping);
  if (key === 'sign' || (key && isCategoryKey(key)))
    return values.known(key === 'sign' ? 'side' : key, textOf(cell)) ?? null;
  if (!key || isLabelKey(key)) return textOf(cell);
  const value = values.number({ ...column, key }, cell, { sheet: '', row: 0, column: 0 });
  if (typeof value !== 'number') return value === null ? 'blank' : null;
  return COLUMNS[key].kind === 'share'
    ? percentText(value)
    : value.toLocaleString('en-US', { maximumFractionDigits: 6 });
}
