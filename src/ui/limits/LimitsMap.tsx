import { monthLabel } from '../../base/calendar';
import type { LimitReading, Plan } from '../../planner/outcome';
import { inUnit, NONE, type Money } from '../../report/format';
import { boundText } from '../../report/summary';
import { Headers, Table } from '../kit/Table';
import { useDated } from '../state/project';

interface Props {
  plan: Plan;
  money: Money;
  shows: 'value' | 'headroom';
  /** With more months than this, only every second or third is shown. */
  mostMonths?: number;
}

export function LimitsMap({ plan, money, shows, mostMonths = Infinity }: Props) {
  const dated = useDated();
  const horizon = plan.monthly.nii.length;
  const every = Math.max(1, Math.ceil(horizon / mostMonths));
  const months = plan.monthly.nii.map((_, t) => t + 1).filter((month) => (horizon - month) % every === 0);
  const cell = (limit: LimitReading, month: number) => {
    const { unit, binding, broken } = limit;
    const state = broken.includes(month) ? 'broken' : binding.includes(month) ? 'binding' : undefined;
    const room = limit.headroom[month - 1];
    const headroom = Number.isFinite(room) ? money.short(state === 'binding' ? 0 : room) : NONE;
    const value = limit.value[month - 1];
    const title = `${inUnit(value, unit, money, true)} ${boundText(limit, money)}; headroom ${headroom}${state ? `; ${state}` : ''}`;
    return (
      <td key={month} data-state={state} title={title}>
        {shows === 'value' ? inUnit(value, unit, money) : headroom}
        {state && <span className="spoken"> {state}</span>}
      </td>
    );
  };
  return (
    <Table
      label="Limits by month"
      className="limits-map"
      head={<Headers texts={['Limit', 'Bound', ...months.map((month) => monthLabel(month, dated))]} />}
    >
      {plan.limits
        .filter(({ key, broken }) => key !== 'balance' || broken.length > 0)
        .map((limit) => (
          <tr key={limit.key}>
            <th scope="row" title={limit.label}>
              {limit.label}
            </th>
            <td className="muted">{limit.unit === 'count' ? 'rows at limit' : boundText(limit, money)}</td>
            {months.map((month) => cell(limit, month))}
          </tr>
        ))}
    </Table>
  );
}
