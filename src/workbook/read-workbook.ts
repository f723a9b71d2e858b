import { isError, type Notice } from '../base/notice';
import { groupBy } from '../base/series';
import { listText, plural } from '../base/wording';
import { carriedForward } from '../portfolio/carry-forward';
import { rowsNotice } from '../portfolio/places';
import type { Portfolio } from '../portfolio/portfolio';
import { mostRows } from '../portfolio/size-limits';
import { NO_MAPPING } from '../scenario/mapping';
import type { Origin } from '../scenario/project';
import { workbookSettings, type Settings } from '../scenario/settings';
import { checkPortfolio } from './checks/portfolio';
import { checkSize, sizeFault } from './checks/size';
import { asks, faultList, Findings, hasFaults, noticesOf, type Staged } from './findings';
import type { Source } from './formats/sheet';
import { mappingView, type MappingView } from './mapping/view';
import { mergeRows } from './merging/merge';
import { readSheets, type Draft } from './read-sheets';
import type { ReadOptions } from './sheets/reader';
import { earlySettings, survey, type Layout } from './survey';

export type Reading = { view: MappingView } & (
  | { portfolio: Portfolio; origin: Omit<Origin, 'fileName' | 'hash'> }
  /** `mappable` says that the mapping step can mend every fault. */
  | { portfolio?: undefined; faults: Notice[]; mappable: boolean }
);

/** The reader's stages in order; each runs only on what the last left sound. Throws InputError. */
export function readWorkbook(source: Source, options: ReadOptions = {}): Reading {
  const { mapping = NO_MAPPING } = options;
  const found = new Findings();
  const viewOf = (layout: Layout) => mappingView(source.previews, layout, mapping, found.list);
  const refusal = (layout: Layout): Reading => ({
    view: viewOf(layout),
    faults: faultList(found.list),
    mappable: found.list.every((finding) => !isError(finding) || finding.question),
  });

  const surveyed = found.take(survey(source, mapping));
  if (asks(found.list, 'columns')) return refusal(surveyed);
  const early = earlySettings(source, surveyed, options);
  found.addAll(checkSize(source, surveyed, early.horizon, mapping));
  if (asks(found.list, 'merge')) return refusal(surveyed);

  const draft = found.take(readSheets(source, surveyed, early, options));
  const { layout, leftOut } = draft;
  const settings = { ...workbookSettings(draft.portfolio), ...options.settings };
  found.addAll(checkPortfolio(draft, settings, found.list));
  if (hasFaults(found.list)) return refusal(layout);

  const portfolio = found.take(mergeIfAsked(draft, settings, options));
  if (hasFaults(found.list)) return refusal(layout);
  const notices = [...noticesOf(found.list), ...remarksOn(draft, source, options)];
  const origin = {
    headerRow: layout.tables[0].headerRow + 1,
    rowsRead: draft.portfolio.aggregates.length,
    leftOut,
    notices,
  };
  return { portfolio, origin, view: viewOf(layout) };
}

const KEPT_APART =
  'Rows stay apart where they differ in side, Optimize, HQLA level, category, floating or fixed, having a maturity, bearing interest, or a column that a limit tests.';

function mergeIfAsked(
  { portfolio: read, repeats }: Draft,
  settings: Settings,
  { mapping, onProgress }: ReadOptions,
): Staged<Portfolio> {
  const found = new Findings();
  let portfolio = read;
  if (mapping?.aggregateBy) {
    onProgress?.('Merging rows', null);
    const carried = carriedForward(read, workbookSettings(read).horizon, settings.horizon);
    found.addAll(carried.notices);
    portfolio = mergeRows(carried.portfolio, mapping.aggregateBy, settings);
    const counts = `${plural(read.aggregates.length, 'row')} were merged into ${plural(portfolio.aggregates.length, 'aggregate')}`;
    found.note('info', `${counts}. ${KEPT_APART}`, read.sheet);
  } else {
    const cause =
      'Names repeat. Every row is read, and the later ones are numbered on screen; check that none is doubled.';
    found.addAll(rowsNotice(read, 'warning', repeats, 'name', cause));
  }
  if (portfolio.aggregates.length > mostRows(settings.horizon)) found.add(sizeFault(read.sheet, settings.horizon));
  return found.with(portfolio);
}

/** What was left out or taken for granted. */
function remarksOn({ portfolio, leftOut }: Draft, source: Source, options: ReadOptions): Notice[] {
  const found = new Findings();
  const omitted = [...groupBy(leftOut, ({ reason }) => reason)].map(
    ([reason, rows]) =>
      `row ${listText(
        rows.map(({ row, sheet }) => (sheet ? `${row} of ${sheet}` : String(row))),
        8,
      )} as ${reason}`,
  );
  if (omitted.length > 0) found.note('info', `Left out: ${omitted.join('; ')}.`, portfolio.sheet);
  const { horizon } = workbookSettings(portfolio);
  if (horizon !== 12 && (portfolio.settings.horizon ?? options.settings?.horizon) === undefined) {
    const message = `The horizon is ${plural(horizon, 'month')}, as far as the monthly columns go. The horizon setting changes it.`;
    found.note('info', message, portfolio.sheet);
  }
  for (const remark of source.remarks) found.note('warning', remark);
  return found.list;
}
