import type { Review } from '../../planner/explaining/review';
import { openingAssetsOf } from '../../bank/bank';
import { fixed, margin, signed, tableUnit, type Money } from '../../report/format';
import { REVIEW_HEADERS, REVIEW_METHOD, reviewLines, reviewSteps } from '../../report/review';
import { Waterfall } from '../kit/chart/Waterfall';
import { LOOKS } from '../kit/configurations';
import { Panel } from '../kit/Panel';
import { SideTag } from '../kit/SideTag';
import { Headers, Table } from '../kit/Table';
import { useReview, useWhyNoReview } from '../state/approval';
import { usePortfolio } from '../state/project';
import type { Solved } from '../state/results';

export function ReviewView({ solved }: { solved: Solved }) {
  const review = useReview();
  return review ? <PlanAgainstActual review={review} money={solved.money} /> : <NoReview />;
}

const HOW = 'Approve a plan, then open the balance sheet of a later month end, to see how it turned out.';

const NoReview = () => <p className="empty">{useWhyNoReview() ?? HOW}</p>;

const MOST_STEPS = 6;

export function PlanAgainstActual({ review, money }: { review: Review; money: Money }) {
  const [headline, causes] = reviewLines(review, money);
  const { planned, volume, rate, rows } = review;
  const { scale, decimals } = tableUnit(money, openingAssetsOf(usePortfolio()));
  const amount = (value: number) => fixed(value / scale.per, decimals);
  // Income is about a hundredth of the balances.
  const change = (value: number, more = 0) => (value === 0 ? '' : signed(fixed(value / scale.per, decimals + more)));
  const more = decimals === 0 && scale.per * 100 < Math.abs(volume) + Math.abs(rate) ? 0 : 1;
  const effects = (...values: number[]) =>
    values.map((value, at) => (
      <td key={at} title={money.exact(value)}>
        {change(value, more)}
      </td>
    ));
  return (
    <div className="grid review">
      <Panel title="Plan against actual">
        <p className="headline">{headline}</p>
        <p>{causes}</p>
        <p className="note">
          {REVIEW_METHOD} The plan is as it stood in {review.plan.fileName}
          {review.plan.isApproved ? '' : ', on screen; none had been approved'}.
        </p>
      </Panel>
      <Waterfall
        title="From planned to actual NII"
        by="a year, by line"
        what="NII"
        money={money}
        from={{ label: 'Planned', amount: planned, color: LOOKS.full.color }}
        steps={reviewSteps(review, MOST_STEPS)}
        to={{ label: 'Actual', amount: planned + volume + rate, color: 'var(--group-3)' }}
      />
      <Panel wide title={`Row by row${scale.name && `, in ${scale.name}`}`}>
        <Table
          label="Plan against actual"
          head={<Headers texts={REVIEW_HEADERS} />}
          foot={
            <tr>
              <th scope="row" colSpan={6}>
                Change in a year's NII
              </th>
              {effects(volume, rate)}
            </tr>
          }
        >
          {rows.map((row) => (
            <tr key={`${row.side} ${row.name}`}>
              <th scope="row">
                <SideTag side={row.side} />
                {row.name}
              </th>
              <td>{amount(row.planned)}</td>
              <td>{amount(row.actual)}</td>
              <td>{change(row.actual - row.planned)}</td>
              <td>{margin(row.plannedRate)}</td>
              <td>{margin(row.actualRate)}</td>
              {effects(row.volume, row.rate)}
            </tr>
          ))}
        </Table>
      </Panel>
    </div>
  );
}
