import { nameKey } from '../../base/wording';
import { SIDES, type Side } from '../../portfolio/portfolio';
import type { Mapping } from '../../scenario/mapping';
import { CellReader } from '../cells/cell-reader';
import { ValueReader } from '../cells/value-reader';
import { isBlank, PREVIEW_ROWS, textOf, type Cell } from '../formats/sheet';
import { hasColumn, sampleRows, type Table } from './table';
import { canFit, isNumeric, valuesOf } from './values';

const OWNERS = '(shareholders|stockholders|members|owners)?';
const BEARING = '(non|other)?(interest)?(earning|bearing)';

// prettier-ignore
const HEADINGS: Partial<Record<Side, RegExp>> = {
  Asset: new RegExp(`^(assets?|assetside|${BEARING}assets|attiv[oi]|attivita|aktiva|actifs?|activos?)$`),
  Liability: new RegExp(`^(liabilit(y|ies)(side|(and)?${OWNERS}(equity|capital|networth))?|${BEARING}liabilities|equity(and)?liabilities|funding|sourcesoffunds|passiv[oia]|passivita|passifs?|pasivos?)$`),
  Equity: new RegExp(`^(${OWNERS}equity(capital)?|capital(andreserves|accounts)?|networth|ownfunds|patrimonionetto|eigenkapital|(fonds|capitaux)propres)$`),
};

/** The side that a heading or a sheet's name stands for: "ASSETS", "II. Liabilities (EUR m)". */
function sideHeaded(text: string): Side | undefined {
  const key = nameKey(text.replace(/\(.*\)|^([A-C]|[IV]+)[.)]\s|\d/g, ''));
  return SIDES.find((side) => HEADINGS[side]?.test(key));
}

const EQUITY_NAME = new RegExp(
  `^((common|total)?${OWNERS}equity(capital)?|(share|(additional)?paidin)?capital(andreserves)?|ownfunds|networth|(common|preferred|capital)stock.*|(capital)?surplus|retainedearnings|undivided(profits|earnings)|(regular|general|statutory|legal)reserves?|(net)?unreali[sz]ed(gain|loss).*|aoci|accumulatedothercomprehensive.*)$`,
);

/** The side that a row such as "Total assets" ends; `all` for "Total liabilities and equity". */
export function sideClosedBy(text: string): Side | 'all' | undefined {
  const side = /^\s*total\b/i.test(text) ? sideHeaded(text.replace(/total/i, '')) : undefined;
  if (/earning|bearing|funding/i.test(text)) return undefined;
  return side === 'Liability' && /equity|capital|worth/i.test(text) ? 'all' : side;
}

/** Balance sheets list equity under their liabilities. */
export const sideUnder = (heading: Side, name: string): Side =>
  heading === 'Liability' && EQUITY_NAME.test(nameKey(name)) ? 'Equity' : heading;

/** The side that a row heads. With an amount it may be a subtotal or a row of its own, which its reader decides. */
export function sectionOf(line: Cell[]): Side | undefined {
  const filled = line.filter((cell) => !isBlank(cell));
  return filled.length <= 2 && filled.slice(1).every(isNumeric) ? sideHeaded(textOf(filled[0])) : undefined;
}

/** Where no column gives the sides, a header such as "Assets" over the names, a heading, or the sheet's name may. */
export function withImpliedSides(table: Table): Table {
  const { sheet, headerRow, columns } = table;
  const hasSections = sheet.rows.slice(headerRow + 1, headerRow + 2000).some((line) => line && sectionOf(line));
  if (hasColumn(table, 'side', 'sign')) return { ...table, hasSections };
  const rows = sampleRows(table);
  const naming = columns.find(
    (column) =>
      (column.key ?? 'name') === 'name' && sideHeaded(column.header) && canFit('name', valuesOf(rows, column)),
  );
  const above = sheet.rows
    .slice(Math.max(0, headerRow - 2), headerRow)
    .map((line) => sectionOf(line ?? []))
    .findLast(Boolean);
  return {
    ...table,
    hasSections,
    side: table.side ?? (naming && sideHeaded(naming.header)) ?? above ?? sideHeaded(sheet.name) ?? firstClosed(table),
    columns: columns.map((column) =>
      column === naming && !column.mapped && !hasColumn(table, 'name') ? { ...column, key: 'name' } : column,
    ),
  };
}

/** With no headings, "Total assets" and "Total liabilities" still say what stands above them. */
function firstClosed({ sheet, headerRow }: Table): Side | undefined {
  const closed = sheet.rows
    .slice(headerRow + 1, headerRow + 2000)
    .flatMap((line) => sideClosedBy(firstText(line ?? [])) ?? []);
  return closed[0] === 'Asset' && closed.length > 1 ? 'Asset' : undefined;
}

export const firstText = (line: Cell[]): string => textOf(line.find((cell) => /\p{L}/u.test(textOf(cell))));

/** The halves of the balance sheet that a table's first rows are on. Equity is on neither. */
export function halvesIn(table: Table, mapping: Mapping): Set<Side> {
  const values = new ValueReader(new CellReader(null), mapping);
  const columns = table.columns.filter(({ key }) => key === 'side' || key === 'sign');
  const sides = table.sheet.rows
    .slice(table.headerRow + 1, PREVIEW_ROWS)
    .flatMap((line = []) => [
      sectionOf(line),
      ...columns.map((column) => values.known('side', textOf(line[column.index]))),
    ]);
  return new Set((['Asset', 'Liability'] as const).filter((side) => side === table.side || sides.includes(side)));
}
