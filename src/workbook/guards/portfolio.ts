import { isError, type Notice } from '../../base/notice';
import { inputFaults } from '../../checks/input-faults';
import { carriedForward } from '../../portfolio/carry-forward';
import { withCategoryDefaults } from '../../portfolio/categories';
import type { Portfolio } from '../../portfolio/portfolio';
import { workbookSettings, type Settings } from '../../scenario/settings';
import { MOST_LISTED, type Finding } from '../findings';
import type { Draft } from '../read-sheets';
import { missingAmounts } from './amounts';
import { notePlainColumns } from './plain-columns';

/** Faults that need the whole portfolio. `earlier` is what reading its cells found. */
export function checkPortfolio(
  { layout, portfolio, checks, signs }: Draft,
  settings: Settings,
  earlier: Finding[],
): Finding[] {
  const findings = layout.tables.flatMap((table) => notePlainColumns(table, portfolio));
  const planned = withCategoryDefaults(portfolio, settings.liquidity_rules);
  for (const check of checks) findings.push(...check(planned, settings, [...earlier, ...findings]));
  return [...findings, ...contradictions(portfolio, settings, [...earlier, ...findings].filter(isError), signs)];
}

/** Contradictions between cells are listed with the bad cells, unless one of those caused them. */
function contradictions(portfolio: Portfolio, settings: Settings, faults: Finding[], signs: Notice[] = []): Finding[] {
  const sheets: unknown[] = [portfolio.sheet, ...portfolio.columns.flatMap(({ sheet }) => sheet ?? [])];
  const columnsAreSound = faults.every(({ question, sheet }) => !question && sheets.includes(sheet));
  const missing = columnsAreSound ? missingAmounts(portfolio, faults) : [];
  const lineOf = ({ sheet, cell }: Notice) => `${sheet}!${cell?.replace(/\D/g, '') ?? ''}`;
  const faultyRows = new Set([...faults, ...missing].map(lineOf));
  const { horizon } = workbookSettings(portfolio);
  // A row's rate may come with its contracts.
  const isReady = columnsAreSound && missing.every(({ cell }) => cell);
  const found = [
    ...signs,
    ...(isReady ? inputFaults(carriedForward(portfolio, horizon, settings.horizon).portfolio, settings, horizon) : []),
  ];
  return [...missing, ...found.filter((notice) => !faultyRows.has(lineOf(notice))).slice(0, MOST_LISTED)];
}
