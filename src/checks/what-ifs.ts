import { balancingRowOf, canBalance } from '../bank/balancing';
import type { Bank } from '../bank/bank';
import type { BankSettings } from '../bank/bank-settings';
import { outlookOf, type OutlookSettings } from '../bank/outlook';
import type { World } from '../bank/profit/profit';
import { salesOf } from '../bank/sales';
import { doubtId } from '../base/doubt';
import type { Notice } from '../base/notice';
import { listText, nameKey, percentText, plural, quoted } from '../base/wording';
import { hasValue, type Aggregate, type BankEvent, type Budget } from '../portfolio/portfolio';
import { eventFaults, eventRows, isSale } from '../portfolio/what-ifs';

export function whatIfNotices(
  { portfolio, horizon, aggregates, saleFaults }: Bank,
  events: BankEvent[],
  budget: Budget | null,
): Notice[] {
  const ids = new Set(aggregates.map(({ id }) => id));
  const unknown = budget?.rows.filter(({ id }) => !ids.has(id)).map(({ id }) => quoted(id)) ?? [];
  return [
    ...events
      .filter(({ isOn }) => isOn)
      .flatMap((event) => eventFaults(portfolio, event, horizon))
      .concat(saleFaults.map(({ fault }) => fault))
      .map(({ level, message }) => ({ level, message })),
    ...(unknown.length > 0
      ? [
          {
            level: 'warning',
            message: `The budget's rows ${listText(unknown, 4)} are not in the portfolio, and are left out.`,
          } as const,
        ]
      : []),
  ];
}

/** Rates closer than this make a sale and a negative booking much the same. */
const SAME_RATE = 0.0025;

/** A negative booking gives up the new-business rate at par, which is wrong for stock that earns something else. */
export function saleQuestions(bank: Bank, events: BankEvent[], settings: BankSettings): Notice[] {
  const { portfolio, aggregates, legs } = bank;
  const falls = events.filter(
    (event) => event.isOn && !isSale(event) && event.size < 0 && event.writeOff === 0 && event.month <= bank.horizon,
  );
  return falls.flatMap((event): Notice[] => {
    const rows = eventRows(portfolio, event);
    const ratesOf = (k: number) => [legs[k][0].stockRate, legs[k][0].rates[event.month - 1]];
    const k = rows.find(
      (one) => bank.sign[one] > 0 && bank.opening[one] > 0 && Math.abs(ratesOf(one)[0] - ratesOf(one)[1]) > SAME_RATE,
    );
    if (k === undefined) return [];
    const atMarket = rows.every((one) => hasValue(aggregates[one], 'market_value'));
    const fields = { kind: 'sale' as const, size: -event.size, ...(!atMarket && { price: 1 }) };
    const others = events.filter((one) => one !== event);
    const canSell = salesOf(portfolio, [...others, { ...event, ...fields }], settings).faults.length === 0;
    const [earns, givesUp] = ratesOf(k).map((rate) => percentText(Number(rate.toFixed(4))));
    const sale = {
      key: 'sale',
      label: `Yes, at ${atMarket ? 'market' : 'book'} value`,
      change: { events: [{ name: event.name, fields }] },
    };
    return [
      {
        level: 'warning',
        message: `Event ${quoted(event.name)} is less new business in ${quoted(aggregates[k].id)}, so it gives up ${givesUp} at par, while the stock earns ${earns}. Is a sale of the stock meant?`,
        doubt: {
          id: doubtId('sale', event.name),
          answers: [...(canSell ? [sale] : []), { key: 'booking', label: 'No, less new business' }],
        },
      },
    ];
  });
}

/** Why the row that is named cannot balance the plans, if it cannot. */
export function balancingFault(aggregates: Aggregate[], name: string | null): string | null {
  if (name === null || balancingRowOf(aggregates, name) !== null) return null;
  const cause = aggregates.some(({ id }) => nameKey(id) === nameKey(name))
    ? 'is not optimised, or has a maturity'
    : 'is not a row';
  return `balancing_row is ${quoted(name)}, which ${cause}. ${balancingChoices(aggregates)}`;
}

function balancingChoices(aggregates: Aggregate[]): string {
  const rows = aggregates.filter(canBalance).map(({ id }) => quoted(id));
  return `Set balancing_row to an optimised row with no maturity${rows.length > 0 ? `: ${listText(rows, 4, 'or')}` : ', such as cash; the portfolio has none yet'}.`;
}

export const actFromFault = ({ act_from, horizon }: { act_from: number; horizon: number }): string | null =>
  act_from > horizon
    ? `act_from is month ${act_from}, past the horizon of ${plural(horizon, 'month')}. Lower it, or lengthen the horizon.`
    : null;

export function balancingNotices(world: World<OutlookSettings & { act_from: number; horizon: number }>): Notice[] {
  const {
    bank: { aggregates, portfolio },
    whatIfs,
    settings,
  } = world;
  const message = actFromFault(settings) ?? balancingFault(aggregates, settings.balancing_row);
  if (message) return [{ level: 'error', message }];
  if (!outlookOf(world).isUnbalanced) return [];
  const [cause, sheet] =
    whatIfs.events.length > 0
      ? ['Events leave', portfolio.events && 'Events']
      : whatIfs.budget
        ? ['The budget leaves', portfolio.budget && 'Budget']
        : ['Retained earnings leave', 'retention' in portfolio.settings && 'Settings'];
  return [
    {
      level: 'error',
      message: `${cause} the balance sheet unbalanced, and no Level 1 asset can take that up. ${balancingChoices(aggregates)}`,
      ...(sheet && { sheet }),
    },
  ];
}
