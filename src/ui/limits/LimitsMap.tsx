import { monthLabel } from '../../base/calendar';
import { boundAt } from '../../base/steps';
import type { LimitReading, Plan } from '../../planner/outcome';
import { inUnit, NONE, type Money } from '../../report/format';
import { boundText, casesText, shownLimits } from '../../report/summary';
import type { Settings } from '../../scenario/settings';
import { percentBeside } from '../kit/percent-beside';
import { Headers, Table } from '../kit/Table';

interface Props {
  plan: Plan;
  settings: Settings;
  money: Money;
  shows: 'value' | 'headroom';
  /** With more months than this, only every second or third is shown. */
  mostMonths?: number;
}

/** A breach gets the digits that it takes not to read as its bound. */
function valueText(limit: LimitReading, month: number, money: Money): string {
  const { unit, broken } = limit;
  const value = limit.value[month - 1];
  const text = inUnit(value, unit, money);
  if (value === null || !broken.includes(month)) return text;
  const [min, max] = [boundAt(limit, 'min', month - 1), boundAt(limit, 'max', month - 1)];
  const bound = (min !== undefined && value < min ? min : max) ?? null;
  return unit === 'percent'
    ? percentBeside(value, bound)
    : inUnit(value, unit, money, text === inUnit(bound, unit, money));
}

export function LimitsMap({ plan, settings, money, shows, mostMonths = Infinity }: Props) {
  const horizon = plan.monthly.nii.length;
  const every = Math.max(1, Math.ceil(horizon / mostMonths));
  const months = plan.monthly.nii.map((_, t) => t + 1).filter((month) => (horizon - month) % every === 0);
  const cell = (limit: LimitReading, month: number) => {
    const { unit, binding, broken } = limit;
    const state = broken.includes(month) ? 'broken' : binding.includes(month) ? 'binding' : undefined;
    const room = limit.headroom[month - 1];
    const headroom = Number.isFinite(room) ? money.short(state === 'binding' ? 0 : room) : NONE;
    const value = limit.value[month - 1];
    const title = `${inUnit(value, unit, money, true)} ${boundText(limit, money)}; headroom ${headroom}${state ? `; ${state}` : ''}${casesText(limit.under, [month])}`;
    return (
      <td key={month} data-state={state} title={title}>
        {shows === 'value' ? valueText(limit, month, money) : headroom}
        {state && <span className="spoken"> {state}</span>}
      </td>
    );
  };
  return (
    <Table
      label="Limits by month"
      className="limits-map"
      head={<Headers texts={['Limit', 'Bound', ...months.map((month) => monthLabel(month, settings))]} />}
    >
      {shownLimits(plan, settings)
        .filter(({ key, broken }) => key !== 'balance' || broken.length > 0)
        .map((limit) => (
          <tr key={limit.key}>
            <th scope="row" title={limit.label}>
              {limit.label}
              <span className="muted">
                {casesText(limit.under, limit.broken.length > 0 ? limit.broken : limit.binding)}
              </span>
            </th>
            <td className="muted">{limit.unit === 'count' ? 'rows at limit' : boundText(limit, money)}</td>
            {months.map((month) => cell(limit, month))}
          </tr>
        ))}
    </Table>
  );
}
