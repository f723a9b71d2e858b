import { monthsText } from '../base/calendar';
import { memo } from '../base/memo';
import { groupBy, series, sumOf } from '../base/series';
import { capitalised, listText } from '../base/wording';
import type { Outcome, Plan } from '../planner/solving/outcome';
import { lineOf } from '../portfolio/lines';
import { SIGN, type Line, type Portfolio } from '../portfolio/portfolio';
import { monthlySum, openingSum } from './by-group';
import type { Money } from './format';
import { tellingMonth } from './move-words';

/** What takes money, as an order, and what brings it. */
const WORDS: Partial<Record<Line, { use: (amount: string) => string; source: string }>> = {
  Cash: { use: (amount) => `hold ${amount} more cash`, source: 'less cash' },
  Securities: { use: (amount) => `buy ${amount} more securities`, source: 'less in securities' },
  Loans: { use: (amount) => `lend ${amount} more`, source: 'less lending' },
  'Other assets': { use: (amount) => `hold ${amount} more other assets`, source: 'less in other assets' },
  'Demand deposits': { use: (amount) => `let ${amount} of demand deposits go`, source: 'more demand deposits' },
  'Term deposits': { use: (amount) => `let ${amount} of term deposits go`, source: 'more term deposits' },
  Borrowings: { use: (amount) => `borrow ${amount} less`, source: 'more borrowing' },
  'Other liabilities': { use: (amount) => `repay ${amount} of other liabilities`, source: 'more other liabilities' },
};

/** Lines under this share of the money that moves go unsaid. */
const SMALL = 0.08;

/** Reading thousands of names for their lines is too slow for every step of a drag. */
const membersByLine = memo((rows: Portfolio['aggregates']) => [...groupBy(rows.keys(), (k) => lineOf(rows[k]))]);

/** What the plan does with the bank's money, what pays for that, and how far cash falls: all of it, or in brief the two largest uses and the largest source. */
export function otherSide(
  portfolio: Portfolio,
  { settings, book }: Outcome,
  [plan, over]: Plan[],
  money: Money,
  isBrief = false,
): string {
  const { aggregates } = portfolio;
  const lines = membersByLine(aggregates).flatMap(([line, members]) => {
    const [words, sign] = [WORDS[line], SIGN[aggregates[members[0]].side]];
    const [balances, before] = [plan, over].map(({ exposure }) => monthlySum(exposure, members, book.horizon));
    return words ? [{ line, words, members, balances, taken: balances.map((one, t) => sign * (one - before[t])) }] : [];
  });
  const moved = series(book.horizon, (t) => sumOf(lines, ({ taken }) => Math.max(0, taken[t])));
  const t = tellingMonth(moved);
  const largest = (way: number) =>
    lines
      .map(({ words, taken }) => ({ words, amount: way * taken[t] }))
      .filter(({ amount }) => amount > Math.max(SMALL * moved[t], 1e-5 * book.openingAssets))
      .toSorted((a, b) => b.amount - a.amount);
  const uses = largest(1).map(({ words, amount }) => words.use(money.short(amount, 2)));
  const sources = largest(-1).map(({ words, amount }) => `${money.short(amount, 2)} ${words.source}`);
  const [mostUses, most] = isBrief ? [2, 1] : [Infinity, Infinity];
  // The line above it names the horizon.
  const when = isBrief && t === book.horizon - 1 ? '' : ` by ${monthsText([t + 1], settings)}`;
  const trade =
    uses.length === 0
      ? 'The mix changes within each line of the balance sheet.'
      : `${capitalised(listText(uses.slice(0, mostUses), 9))}${when}${sources.length > 0 ? `, ${sources.length > most ? 'partly ' : ''}out of ${listText(sources.slice(0, most), 9)}` : ''}.`;
  const cash = lines.find(({ line }) => line === 'Cash');
  if (!cash) return trade;
  const [today, least] = [openingSum(portfolio, cash.members), Math.min(...cash.balances)];
  return least < today - 1e-5 * book.openingAssets
    ? `${trade} Cash falls from ${money.short(today)} to ${money.short(least)}${isBrief ? '' : ' at its lowest'}.`
    : `${trade} Cash does not fall below today's ${money.short(today)}.`;
}
