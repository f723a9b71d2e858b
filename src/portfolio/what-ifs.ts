import { monthNumber, type IsoDate } from '../base/calendar';
import { series, sumOf } from '../base/series';
import { numberText, plural, quoted } from '../base/wording';
import { groupText, membersOf } from './groups';
import { openingOf, SIGN, type BankEvent, type Budget, type Portfolio } from './portfolio';

export interface EventFault {
  part: 'group' | 'month' | 'writeOff' | 'size' | 'price' | 'into';
  level: 'error' | 'warning';
  message: string;
}

export const eventRows = (portfolio: Portfolio, { group }: BankEvent): number[] =>
  membersOf(portfolio, group).filter((k) => portfolio.aggregates[k].side !== 'Equity');

export const isSale = ({ kind }: BankEvent): boolean => kind === 'sale';

/** Funding that leaves, a loss, or a line that is cut. A sale is the bank's own choice. */
export const isAdverse = (portfolio: Portfolio, event: BankEvent): boolean =>
  event.writeOff > 0 ||
  (event.size < 0 &&
    event.kind !== 'sale' &&
    eventRows(portfolio, event).some((k) => {
      const { side } = portfolio.aggregates[k];
      return SIGN[side] < 0 || side === 'Facility';
    }));

export const eventFault = (
  { name }: BankEvent,
  part: EventFault['part'],
  message: string,
  level: EventFault['level'] = 'error',
): EventFault => ({
  part,
  level,
  message: `Event ${quoted(name)}: ${message}`,
});

/** What is wrong with an event whatever the run-off. `salesOf` finds the faults of a sale's own terms. */
export function eventFaults(portfolio: Portfolio, event: BankEvent, horizon: number): EventFault[] {
  const fault = (part: EventFault['part'], message: string, level?: EventFault['level']) =>
    eventFault(event, part, message, level);
  const rows = eventRows(portfolio, event).map((k) => portfolio.aggregates[k]);
  if (rows.length === 0) {
    const isEquity = membersOf(portfolio, event.group).length > 0;
    return [
      fault(
        'group',
        isEquity
          ? 'equity takes no event. Set capital from a month on instead, such as capital@7.'
          : `the group ${quoted(groupText(event.group))} matches no row. Use values as the portfolio has them.`,
      ),
    ];
  }
  const faults = event.group.flatMap(({ column, values }) =>
    values
      .filter((value) => membersOf(portfolio, [{ column, values: [value] }]).length === 0)
      .map((value) => fault('group', `no row has ${quoted(value)} in ${column}. Check its spelling.`, 'warning')),
  );
  for (const part of isSale(event) ? [] : (['price', 'into'] as const))
    if (event[part] !== undefined)
      faults.push(
        fault(
          part,
          `only a sale has ${part === 'price' ? 'a price' : 'proceeds to place'}. Set kind to sale, or clear ${part}.`,
        ),
      );
  if (event.writeOff > 0 && (event.kind ?? 'booking') !== 'booking')
    faults.push(
      fault(
        'writeOff',
        `${isSale(event) ? 'a sale takes its loss from its price' : 'a lasting event has no write-off'}. Clear write_off, or set kind to booking.`,
      ),
    );
  else if (event.writeOff > 0 && (event.size > 0 || rows.every(({ side }) => side !== 'Asset')))
    faults.push(
      fault('writeOff', 'only a fall in assets can be written off. Make its size negative, or clear write_off.'),
    );
  if (event.unit === 'amount' && -event.size > sumOf(rows, openingOf))
    faults.push(
      fault(
        'group',
        `it takes ${numberText(-event.size)} from rows that hold ${numberText(sumOf(rows, openingOf))} today. Check its amount and unit.`,
        'warning',
      ),
    );
  if (event.month > horizon)
    faults.push(
      fault(
        'month',
        `month ${event.month} is past the horizon of ${plural(horizon, 'month')}, so it has no effect.`,
        'warning',
      ),
    );
  return faults;
}

/** What an event books on each of its rows. */
export function eventBookings(portfolio: Portfolio, event: BankEvent): { k: number; amount: number }[] {
  const rows = eventRows(portfolio, event).map((k) => ({ k, opening: openingOf(portfolio.aggregates[k]) }));
  const whole = sumOf(rows, ({ opening }) => opening);
  return rows.map(({ k, opening }) => ({
    k,
    amount: event.size * (event.unit === 'share' ? opening : whole === 0 ? 1 / rows.length : opening / whole),
  }));
}

/** The budget as seen from a balance sheet date that is `passed` months later. */
export const budgetAfter = (budget: Budget, passed: number): Budget => ({
  ...budget,
  rows: budget.rows
    .map((row) => ({
      ...row,
      values: series(Math.max(0, row.values.length - passed), (t) => row.values[t + passed] ?? null),
    }))
    .filter(({ values }) => values.some((value) => value !== null)),
});

/** A budget with a date of its own stays on its calendar months, whenever the balance sheet gets or changes its date. */
export const budgetAt = (budget: Budget, asOf: IsoDate | null): Budget =>
  asOf && budget.asOf && asOf !== budget.asOf
    ? { ...budgetAfter(budget, monthNumber(asOf) - monthNumber(budget.asOf)), asOf }
    : budget;

/** The columns of the Events sheet. */
export const EVENT_HEADERS = [
  'name',
  'group',
  'month',
  'amount',
  'share',
  'write_off',
  'kind',
  'price',
  'into',
] as const;
