import { sum } from '../../base/series';
import type { Plan } from '../../planner/outcome';
import { AGGREGATE } from '../../portfolio/groups';
import { SIDES } from '../../portfolio/portfolio';
import { groupsBySide, largestGroups, monthlySum, openingSum, type RowGroup } from '../../report/by-group';
import { fixed, signed } from '../../report/format';
import { Headers, Table } from '../kit/Table';
import type { Solved } from '../state/results';
import { useGrouping } from '../state/selection';

const GROUPS_A_SIDE = 6;
const LARGEST_MOVES = 6;

/** The plan on one page: by group, and the aggregates that move most. */
export function PlanSummary({ solved: { outcome, portfolio, money }, plan }: { solved: Solved; plan: Plan }) {
  const { column } = useGrouping(portfolio);
  const { horizon, baseline, openingAssets } = outcome.book;
  const scale = money.scaleFor(openingAssets, 6);
  const amount = (value: number) => fixed(value / scale.per, openingAssets / scale.per < 1000 ? 2 : 0);
  const figuresOf = ({ label, members }: RowGroup) => {
    const [booked, before] = [plan.newBusiness, baseline].map((cells) => sum(monthlySum(cells, members, horizon)));
    const [opening, closing] = [
      openingSum(portfolio, members),
      monthlySum(plan.exposure, members, horizon)[horizon - 1],
    ];
    return { label, side: portfolio.aggregates[members[0]].side, opening, booked, before, closing };
  };
  const groups = groupsBySide(portfolio, column);
  const byGroup = SIDES.flatMap((side) =>
    largestGroups(
      groups.filter((group) => group.side === side),
      GROUPS_A_SIDE,
      ({ members }) => openingSum(portfolio, members),
    ),
  ).map(figuresOf);
  const moves = groupsBySide(portfolio, AGGREGATE)
    .map(figuresOf)
    .toSorted((a, b) => Math.abs(b.closing - b.opening) - Math.abs(a.closing - a.opening));
  const table = (title: string, rows: typeof moves) => (
    <Table
      label={title}
      className="plan-summary"
      head={
        <Headers
          words={2}
          texts={[`${title} (${scale.name})`, 'Side', 'Opening', 'New business', 'Baseline', 'Difference', 'Closing']}
        />
      }
    >
      {rows.map(({ label, side, opening, booked, before, closing }) => (
        <tr key={label + side}>
          <th scope="row">{label}</th>
          <td className="words">{side}</td>
          {[amount(opening), amount(booked), amount(before), signed(amount(booked - before)), amount(closing)].map(
            (text, index) => (
              <td key={index}>{text}</td>
            ),
          )}
        </tr>
      ))}
    </Table>
  );
  return (
    <>
      {table(`By ${column}`, byGroup)}
      {moves.length > byGroup.length && table('Largest moves', moves.slice(0, LARGEST_MOVES))}
    </>
  );
}
