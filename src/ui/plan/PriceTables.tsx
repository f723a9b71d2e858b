import type { RateSplit } from '../../planner/explaining/rate-splits';
import { margin, signed } from '../../report/format';
import { FUNDING_METHOD, fundingCosts, fundingVerdict, MARGIN_METHOD, marginsOf } from '../../report/pricing';
import { Panel } from '../kit/Panel';
import { SideTag } from '../kit/SideTag';
import { Headers, LongTable } from '../kit/Table';
import type { Solved } from '../state/results';
import { RESPONSE_HEADERS, ResponseCells } from './ResponseCells';

interface Props {
  solved: Solved;
  splits: RateSplit[];
  stale: boolean;
}

const rateCells = (...rates: (number | null)[]) =>
  rates.map((rate, at) => (
    <td key={at} className={Math.abs(rate ?? 0) < 5e-5 ? 'muted' : undefined}>
      {margin(rate)}
    </td>
  ));

export function FundingTable({ solved: { portfolio, outcome }, splits, stale }: Props) {
  const costs = fundingCosts(portfolio, outcome, splits);
  const row = (index: number) => {
    const one = costs.rows[index];
    const cells = (
      <>
        <th scope="row" title={one.name}>
          {one.name}
        </th>
        {rateCells(one.rate, one.repricing, one.costs, one.liquidity, one.otherCharges)}
        <td className="divide answer">
          {one.marginal === null ? <span className="muted">needs a response</span> : <b>{margin(one.marginal)}</b>}
        </td>
        <ResponseCells row={one} />
      </>
    );
    return { key: one.name, cells };
  };
  return (
    <Panel wide stale={stale} title="What more funding costs" note={FUNDING_METHOD}>
      <p className="finding" role="status">
        {fundingVerdict(portfolio, costs)}
      </p>
      <LongTable
        label="Marginal cost of funding"
        className="prices"
        count={costs.rows.length}
        row={row}
        head={
          <Headers
            texts={[
              'Funding',
              'Rate',
              'Repricing',
              'Costs',
              'Liquidity',
              'Other limits',
              'Marginal cost',
              ...RESPONSE_HEADERS,
            ]}
          />
        }
      />
    </Panel>
  );
}

export function MarginTable({ solved: { portfolio, outcome }, splits, stale }: Props) {
  const margins = marginsOf(portfolio, outcome, splits);
  const row = (index: number) => {
    const one = margins[index];
    const { side } = portfolio.aggregates[one.k];
    const cells = (
      <>
        <th scope="row" title={one.name}>
          <SideTag side={side} />
          {one.name}
        </th>
        {rateCells(one.rate, one.funding, one.costs, one.capital, one.liquidity, one.otherCharges)}
        <td className="divide answer">
          <b>{signed(margin(one.left))}</b>
        </td>
        {side === 'Asset' ? (
          <ResponseCells row={one} />
        ) : (
          <td className="divide muted" colSpan={2}>
            see above
          </td>
        )}
      </>
    );
    return { key: one.name, cells };
  };
  if (margins.length === 0)
    return (
      <Panel wide title="What each rate leaves">
        <p className="empty">A curve gives each row the cost of its matched-term funding: Add… › Curve from a file.</p>
      </Panel>
    );
  return (
    <Panel
      wide
      stale={stale}
      title="What each rate leaves"
      note={`${MARGIN_METHOD}${outcome.supplies.curve ? '' : ' With no curve, funding is at the rate of cash.'}`}
    >
      <LongTable
        label="Rates taken apart"
        className="prices"
        count={margins.length}
        row={row}
        head={
          <Headers
            texts={[
              'Row',
              'Rate',
              'Matched funding',
              'Costs',
              'Capital',
              'Liquidity',
              'Other limits',
              'Left',
              ...RESPONSE_HEADERS,
            ]}
          />
        }
      />
    </Panel>
  );
}
