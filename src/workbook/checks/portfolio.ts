import { isError, type Notice } from '../../base/notice';
import { inputFaults } from '../../checks/input-faults';
import { carriedForward } from '../../portfolio/carry-forward';
import { withCategoryDefaults } from '../../portfolio/categories';
import type { Portfolio } from '../../portfolio/portfolio';
import { workbookSettings, type Settings } from '../../scenario/settings';
import { MOST_LISTED, type Finding } from '../findings';
import type { Draft } from '../read-sheets';
import { notePlainColumns } from './plain-columns';
import { settleSigns } from './signs';

/** Faults that need the whole portfolio. `earlier` is what reading its cells found. */
export function checkPortfolio(
  { layout, portfolio, checks }: Draft,
  settings: Settings,
  earlier: Finding[],
): Finding[] {
  const findings = layout.tables.flatMap((table) => notePlainColumns(table, portfolio));
  for (const check of checks)
    findings.push(
      ...check(withCategoryDefaults(portfolio, settings.liquidity_rules), settings, [...earlier, ...findings]),
    );
  return [...findings, ...contradictions(portfolio, settings, [...earlier, ...findings].filter(isError))];
}

/** Contradictions between cells are listed with the bad cells, unless one of those caused them. */
function contradictions(portfolio: Portfolio, settings: Settings, faults: Finding[]): Finding[] {
  const lineOf = ({ sheet, cell }: Notice) => `${sheet}!${cell?.replace(/\D/g, '') ?? ''}`;
  const faultyRows = new Set(faults.map(lineOf));
  const sheets = [portfolio.sheet, ...portfolio.columns.flatMap(({ sheet }) => sheet ?? [])] as (string | undefined)[];
  const columnsAreSound = faults.every(({ question, sheet }) => !question && sheets.includes(sheet));
  const { horizon } = workbookSettings(portfolio);
  return [
    ...settleSigns(portfolio),
    ...(columnsAreSound
      ? inputFaults(carriedForward(portfolio, horizon, settings.horizon).portfolio, settings, horizon)
      : []),
  ]
    .filter((notice) => !faultyRows.has(lineOf(notice)))
    .slice(0, MOST_LISTED);
}
