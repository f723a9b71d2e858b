import { cohortsAsEdited } from '../bank/run-off/stock';
import { interpolated, series } from '../base/series';
import { stepsIn } from '../base/steps';
import { CATEGORY_HEADERS, withCategoryDefaults } from '../portfolio/categories';
import { columnKeyOf, headerOf, MONTHLY_KEYS, NUMBER_KEYS, type MonthlyKey } from '../portfolio/columns';
import { LIMIT_HEADERS } from '../portfolio/custom-limits';
import { AGGREGATE, findColumn, groupText, membersOf, SIDE, TERM } from '../portfolio/groups';
import { lineOf } from '../portfolio/lines';
import { tenorText } from '../portfolio/market';
import {
  ELSE_COLUMNS,
  hasValue,
  valueAt,
  type Aggregate,
  type CellValue,
  type Group,
  type Portfolio,
} from '../portfolio/portfolio';
import { budgetAt, EVENT_HEADERS } from '../portfolio/what-ifs';
import type { InputSheet } from '../report/table';
import { limitOfLever } from '../scenario/levers';
import { writtenInto } from '../scenario/parts/parts';
import { POLICY_HEADERS } from '../scenario/policy';
import type { Scenario } from '../scenario/scenario';
import { workbookSettings } from '../scenario/settings';
import { isOnPolicySheet, policyLines } from './policy-sheet';

type Column = [header: string, cells: CellValue[]];

const sheetOf = (name: string, headers: readonly string[], rows: CellValue[][]): InputSheet[] =>
  rows.length > 0 ? [{ name, rows: [[...headers], ...rows] }] : [];

/** The bank under a scenario, as sheets that open to the same results. */
export function editedSheets(workbook: Portfolio, scenario: Scenario): InputSheet[] {
  const portfolio = writtenInto(workbook, scenario);
  const settings = workbookSettings(portfolio);
  const { horizon } = settings;
  const { aggregates, rest, categories = [], curve = [], ratePaths = [] } = portfolio;
  const columns = portfolioColumns(portfolio, horizon);
  const planned = withCategoryDefaults(portfolio, settings.liquidity_rules);

  const headerFor = (name: string) => {
    const key = findColumn(portfolio, name)?.key;
    return key ? headerOf(key) : name;
  };
  /** A group that its text would not select again gets a column of its own. */
  const selector = (group: Group) => {
    const tests = group.map((test) => ({ ...test, column: headerFor(test.column) }));
    const isPlain = tests.every(
      ({ column, values }) =>
        !/[=<>!;]/.test(column) &&
        !values.some((value) => /[|;]|^\s|\s$/.test(value)) &&
        ([AGGREGATE, SIDE, TERM].includes(column) || columns.some(([header]) => header === column)),
    );
    if (isPlain) return groupText(tests);
    const [members, header] = [new Set(membersOf(planned, group)), `Selection ${columns.length}`];
    columns.push([header, aggregates.map((_, k) => (members.has(k) ? 'in' : 'out'))]);
    return `${header}=in`;
  };
  const stepped = stepsIn(settings).map(({ of }) => limitOfLever(of)?.name);
  const limits = portfolio.limits
    .filter(({ name, min, max }) => (min ?? max) !== null || stepped.includes(name))
    .map(({ name, group, weight, relativeTo, relativeWeight, min, max }) => [
      name,
      selector(group),
      weight && headerFor(weight),
      relativeTo && selector(relativeTo),
      relativeWeight && headerFor(relativeWeight),
      min,
      max ?? (min === null ? 'off' : null),
    ]);
  const events = (portfolio.events ?? [])
    .filter(({ isOn }) => isOn)
    .map(({ name, group, month, size, unit, writeOff, kind, price, into }) => [
      name,
      selector(group),
      month,
      unit === 'amount' ? size : null,
      unit === 'share' ? `${size * 100}%` : null,
      writeOff || null,
      kind ?? null,
      price ?? null,
      into ?? null,
    ]);

  const tenors = [...new Set(ratePaths.flatMap((path) => path.tenors))].toSorted((a, b) => a - b);
  const budget = (portfolio.budget ? budgetAt(portfolio.budget, settings.as_of).rows : []).filter(({ id }) =>
    aggregates.some((row) => row.id === id),
  );
  const budgeted = (['newBusiness', 'balances'] as const).flatMap((gives) =>
    series(Math.max(0, ...budget.map((row) => (row.gives === gives ? row.values.length : 0))), (t) => ({ gives, t })),
  );
  const cohorts = aggregates.flatMap((row) => {
    const { id, contracts } = row;
    return (contracts ? cohortsAsEdited(row, contracts) : []).flatMap(({ reset, every, ...sums }) =>
      (['balance', 'income'] as const).map((key) => [
        id,
        contracts?.count ?? 0,
        every ? `${reset} every ${every}` : reset,
        key,
        ...sums[key],
      ]),
    );
  });
  const others = ELSE_COLUMNS.filter((column) => rest[column]);

  return [
    ...sheetOf(
      'Portfolio',
      columns.map(([header]) => header),
      aggregates.map((_, k) => columns.map(([, cells]) => cells[k])),
    ),
    ...sheetOf(
      'Settings',
      ['Setting', 'Value'],
      Object.entries(portfolio.settings).flatMap(([key, value]) =>
        isOnPolicySheet(key) ? [] : [[key, value ?? 'off']],
      ),
    ),
    ...sheetOf('Policy', POLICY_HEADERS, policyLines(portfolio.settings)),
    ...sheetOf(
      'Monthly',
      ['Month', ...others],
      series(others.length > 0 ? horizon : 0, (t) => [t + 1, ...others.map((column) => rest[column]?.[t] ?? 0)]),
    ),
    ...sheetOf('Limits', LIMIT_HEADERS, limits),
    ...sheetOf(
      'Categories',
      CATEGORY_HEADERS,
      categories.map((line) => [
        line.rules,
        line.name,
        line.side,
        line.covers,
        line.hqlaLevel,
        line.haircut,
        line.flow,
        ...line.stable,
        line.rwa,
      ]),
    ),
    ...sheetOf(
      'Curve',
      ['tenor', 'rate (%)'],
      curve.map(({ tenor, rate }) => [tenorText(tenor), `${Number((rate * 100).toPrecision(15))}%`]),
    ),
    ...sheetOf(
      'Rates',
      ['Scenario', 'Month', ...tenors.map(tenorText)],
      ratePaths.flatMap((path) =>
        path.steps.map(({ month, bp }) => [
          path.name,
          month,
          ...tenors.map((tenor) => interpolated(path.tenors, bp, tenor)),
        ]),
      ),
    ),
    ...sheetOf('Events', EVENT_HEADERS, events),
    ...sheetOf(
      'Budget',
      ['Name', ...budgeted.map(({ gives, t }) => `${gives === 'balances' ? 'balance_' : ''}M${t + 1}`)],
      budget.map((row) => [
        row.id,
        ...budgeted.map(({ gives, t }) => (gives === row.gives ? (row.values[t] ?? null) : null)),
      ]),
    ),
    ...sheetOf(
      'Contract sums',
      [
        'Product',
        'Contracts',
        'First reset',
        'Sum',
        ...series(Math.max(0, ...cohorts.map(({ length }) => length - 4)), (t) => `End ${t}`),
      ],
      cohorts,
    ),
  ];
}

function portfolioColumns({ aggregates: edited, otherColumns }: Portfolio, horizon: number): Column[] {
  const aggregates = edited.map((row) => withScaledBound(row, horizon));
  const column = (header: string, cell: (row: Aggregate) => CellValue | undefined): Column => [
    header,
    aggregates.map((row) => cell(row) ?? null),
  ];
  const lastMonth = (key: MonthlyKey) =>
    key === 'repay' ? aggregates.reduce((most, { monthly }) => Math.max(most, monthly.repay?.length ?? 0), 0) : horizon;
  const byMonth = MONTHLY_KEYS.filter((key) => aggregates.some(({ monthly }) => monthly[key])).flatMap((key) =>
    series(lastMonth(key), (t) => column(headerOf(key, t + 1), ({ monthly }) => monthly[key]?.[t])),
  );
  const single = [
    column('Name', ({ name }) => name),
    // A column that the reader would take for ours has been read already.
    ...otherColumns.flatMap((header, at) =>
      (columnKeyOf(header) ?? 'line') !== 'line' ? [] : [column(header, ({ other }) => other[at])],
    ),
    column(headerOf('side'), ({ side }) => side),
    column(headerOf('optimize'), ({ optimize, isPinned }) => (optimize ? 'yes' : isPinned ? 'pinned' : 'no')),
    column(headerOf('record_type'), ({ recordType }) => recordType || null),
    column(headerOf('rate_type'), ({ rateType }) => rateType),
    column(headerOf('parameter'), ({ parameter }) => parameter || null),
    column(headerOf('repayment'), ({ repayment }) => repayment),
    column(headerOf('basel_category'), ({ category }) => category),
    column(headerOf('line'), (row) => (aggregates.some(({ heading }) => heading) ? lineOf(row) : row.line)),
    column(headerOf('hqla_level'), ({ hqlaLevel, notHqla }) => (notHqla ? 'none' : hqlaLevel)),
    column(headerOf('draws_on'), ({ drawsOn }) => drawsOn),
    ...NUMBER_KEYS.map((key) =>
      column(headerOf(key), ({ numbers: { [key]: value } }) => (key === 'index' && value ? tenorText(value) : value)),
    ),
  ];
  return [...single.filter(([, cells]) => cells.some((cell) => cell !== null)), ...byMonth];
}

/** A workbook has no column for a bound's scale. */
function withScaledBound(row: Aggregate, horizon: number): Aggregate {
  if (!hasValue(row, 'bound_scale')) return row;
  const growth = series(horizon, (t) => {
    const most = valueAt(row, 'growth', t);
    return most === undefined ? null : most * (valueAt(row, 'bound_scale', t) ?? 1);
  });
  return { ...row, monthly: { ...row.monthly, growth } };
}
