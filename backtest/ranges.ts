import { groupBy } from '../src/base/series';
import { capitalised } from '../src/base/wording';
import { PEERS, peersOf, type Peers } from '../src/planner/suggesting/filing/peers';
import type { Filing } from '../src/portfolio/filing';
import { alignedText } from '../src/report/comparison';
import { percent, signed } from '../src/report/format';
import { totalIn } from '../src/workbook/filings/amounts';
import { balancesOf, rowsOn, sumOver } from '../src/workbook/filings/balances';
import { caseOf } from './forecast';
import { quantile } from './sampling';
import type { Quarters } from './sources';

type Amounts = Record<keyof Peers['ranges'], number>;

function amountsIn(filing: Filing): Amounts {
  const balances = balancesOf(filing);
  return {
    lending: sumOver(balances, rowsOn('Loans')),
    securities: sumOver(balances, rowsOn('Securities')),
    assets: totalIn(filing, 'assets'),
    advances: balances['FHLB advances'],
  };
}

/** What a filing's suggested bounds are taken from. It covers every bank, since a sample has few large ones. */
export function rangesText(quarters: Quarters, from: string[]): string {
  const years = from.flatMap((quarter) =>
    [...quarters.read(quarter).keys()].flatMap((rssd) => {
      const filings = caseOf(quarters, quarter, rssd)?.filings;
      return filings ? [{ start: amountsIn(filings[0]), end: amountsIn(filings[2]) }] : [];
    }),
  );
  const bySize = groupBy(years, ({ start }) => peersOf(start.assets));
  const keys = Object.keys(PEERS[0].ranges) as (keyof Amounts)[];
  const rows = PEERS.flatMap((peers) => {
    const own = bySize.get(peers);
    if (!own) return [];
    const ranges = keys.map((key) => {
      const changes = own
        .map(({ start, end }) => (end[key] - start[key]) / start[key === 'advances' ? 'assets' : key])
        .filter(Number.isFinite);
      return [0.1, 0.5, 0.9].map((share) => signed(percent(quantile(changes, share), 0))).join(' ');
    });
    return [[capitalised(peers.name), String(own.length), ...ranges]];
  });
  return [
    "A year's change: the tenth percentile, the median and the ninetieth. Advances are over total assets.",
    alignedText([['', 'Years', ...keys.map(capitalised)], ...rows]),
  ].join('\n\n');
}
