import { listText, nameKey, numberText, percentText, quoted } from '../../base/wording';
import { columnKeyOf, COLUMNS, type ColumnKey } from '../../portfolio/columns';
import { categoryOf, categoryValues, type CategoryKey } from '../../portfolio/spellings';
import type { Mapping } from '../../scenario/mapping';
import type { At } from '../findings';
import { isDash, textOf, type Cell } from '../formats/sheet';
import { suggestValue } from '../tables/suggestions';
import type { TableColumn } from '../tables/table';
import type { CellReader } from './cell-reader';
import { shifted } from './numbers';

export type KnownColumn = TableColumn & { key: ColumnKey };

const PERIODS = new Map([
  ['monthly', 1],
  ['bimonthly', 2],
  ['quarterly', 3],
  ...['semiannual', 'semiannually', 'halfyearly'].map((word) => [word, 6] as const),
  ...['annual', 'annually', 'yearly'].map((word) => [word, 12] as const),
]);

const TERM = /^(?:(\d+(?:[.,]\d{1,2})?) ?(?:y|yrs?|years?))? ?(?:(\d+) ?(?:m|mo|mths?|months?))?$/i;

/** Reads the portfolio's cells by what their column holds. Blank is null, and a fault undefined. */
export class ValueReader {
  private readonly cells: CellReader;
  private readonly mapping: Mapping;
  private readonly categories = new Map<string, string | undefined>();
  private readonly said = new Set<string>();

  constructor(cells: CellReader, mapping: Mapping) {
    this.cells = cells;
    this.mapping = mapping;
  }

  /** True the first time, so that a fault of a whole column is told once. */
  private first(topic: string): boolean {
    return !this.said.has(topic) && Boolean(this.said.add(topic));
  }

  mapped(key: ColumnKey, text: string): string {
    const same = (from: string) => from.trim().toLowerCase() === text.toLowerCase();
    return this.mapping.values.find(({ column, from }) => same(from) && columnKeyOf(column) === key)?.to ?? text;
  }

  /** The category, with no fault if there is none. */
  known(key: CategoryKey, text: string): string | undefined {
    const id = `${key}:${text}`;
    if (!this.categories.has(id)) this.categories.set(id, categoryOf(key, this.mapped(key, text)));
    return this.categories.get(id);
  }

  category(key: CategoryKey, cell: Cell | undefined, at: At, header: string): string | null | undefined {
    const text = this.cells.text(cell, at, header);
    if (!text) return text === null ? null : undefined;
    const value = this.known(key, text);
    if (value !== undefined || !this.first(`value ${key}:${text}`)) return value;
    const guess = suggestValue(key, text);
    const fix = `${guess ? `Did you mean ${guess}? ` : ''}Use ${listText(categoryValues(key), 4, 'or')}, or map the value.`;
    return this.cells.fault(`${header} holds ${quoted(text)}, which is not a known value. ${fix}`, at, {
      about: 'values',
      key,
      text,
    });
  }

  number(column: KnownColumn, cell: Cell | undefined, at: At): number | null | undefined {
    const { kind, min = -Infinity, max = Infinity } = COLUMNS[column.key];
    const value = kind === 'term' ? this.term(column, cell, at) : this.scaled(column, cell, at);
    if (typeof value !== 'number' || (value >= min && value <= max)) return value;
    const text = kind === 'share' ? percentText : numberText;
    const rule = value < min ? `at least ${text(min)}` : `at most ${text(max)}`;
    return this.cells.fault(`${column.header} is ${textOf(cell)}, but must be ${rule}. Correct it.`, at);
  }

  private scaled(column: KnownColumn, cell: Cell | undefined, at: At): number | null | undefined {
    const { key, header, label } = column;
    const written = this.cells.number(cell, at, header);
    if (!written) return written;
    const { value, mark } = written;
    const { kind, plainMax = Infinity } = COLUMNS[key];
    if (value === 0) return 0;
    if (key === 'price_step_bp') return mark ? shifted(value, 4) : column.mark === '%' ? shifted(value, 2) : value;
    if (kind !== 'share') {
      if (!mark && !column.mark) return value;
      const what = kind === 'amount' ? 'an amount, in the same unit as the opening amount' : 'a plain number';
      return this.cells.fault(
        `${header} holds the percentage ${textOf(cell)}, but must be ${what}. Type that instead.`,
        at,
      );
    }
    const chosen = this.mapping.scales.find((scale) => nameKey(scale.column) === nameKey(label))?.scale;
    const scale = chosen ? (chosen === 'percent' ? '%' : null) : column.mark;
    if (!chosen && this.first(`${label} ${mark !== null}`) && this.said.has(`${label} ${mark === null}`)) {
      const reading =
        scale === '%' ? 'as its header says: 0.5 is 0.5%' : scale ? 'as basis points' : 'as fractions: 0.5 is 50%';
      this.cells.note('warning', `${header} mixes percentages with plain numbers, which are read ${reading}.`, at);
    }
    if (mark) return value;
    if (scale) return shifted(value, scale === '%' ? -2 : -4);
    if (chosen || Math.abs(value) <= plainMax) return value;
    if (!this.first(`scale ${label}`)) return undefined;
    const fix = `If the column holds percentages, add (%) to its header or format its cells as %. If not, write ${numberText(value / 100)} for ${numberText(value)}%.`;
    return this.cells.fault(
      `${header} holds ${numberText(value)}, which as a fraction is ${percentText(value)}. ${fix}`,
      at,
      { about: 'scale', column: label },
    );
  }

  private term(column: KnownColumn, cell: Cell | undefined, at: At): number | null | undefined {
    const { key, header } = column;
    const text = typeof cell === 'string' ? textOf(cell) : '';
    const [, years, months] = TERM.exec(text) ?? [];
    const named = years || months ? 12 * Number(years?.replace(',', '.') ?? 0) + Number(months ?? 0) : undefined;
    const inMonths = named ?? (key === 'period' ? PERIODS.get(nameKey(text)) : undefined);
    const value =
      inMonths === undefined ? this.scaled(column, cell, at) : key === 'maturity_years' ? inMonths / 12 : inMonths;
    if (typeof value !== 'number') return value;
    if (key === 'period') {
      if (value === 0 && !isDash(cell) && this.first('period 0'))
        this.cells.note('info', `${header} of 0 is read as blank: every month.`, at);
      if (Number.isInteger(value)) return value || null;
      return this.cells.fault(
        `${header} is ${value}, but must be a whole number of months, such as 3 for quarterly.`,
        at,
      );
    }
    const unitless = !column.mapped && ['maturity', 'tenor'].includes(nameKey(header));
    if (!unitless || inMonths !== undefined || value === 0) return value;
    if (!this.first(`unit ${header}`)) return undefined;
    const fix = 'Name the column "maturity months" or "maturity years", or write terms such as 5Y and 18M.';
    return this.cells.fault(`${header} holds ${value}, which could be months or years. ${fix}`, at, {
      about: 'columns',
    });
  }
}
