// Plan against actual: a later balance sheet beside the month of the plan that ends on its date.
import type { Simulation } from '../../bank/simulate';
import { addMonths, dateText, daysBetween, monthsBetween, packed, unpacked, type IsoDate } from '../../base/calendar';
import { rowOf, sumOf } from '../../base/series';
import { plural } from '../../base/wording';
import { hasQuarterRates } from '../../portfolio/filing';
import { comparable } from '../../portfolio/groups';
import { lineOf } from '../../portfolio/lines';
import { openingOf, SIGN, type Line, type Portfolio, type Side } from '../../portfolio/portfolio';
import type { ApprovedPlan } from '../../scenario/approved';
import { UNIT_SIZES, type Settings } from '../../scenario/settings';

export interface ReviewRow {
  name: string;
  side: Side;
  line: Line;
  planned: number;
  actual: number;
  /** null where there is no balance to bear one, or the row is no part of NII here. */
  plannedRate: number | null;
  actualRate: number | null;
  /** Its parts of the change in yearly NII. */
  volume: number;
  rate: number;
}

export interface Review {
  plan: Omit<ApprovedPlan, 'rows'>;
  /** Of the plan, from 1. */
  month: number;
  date: IsoDate;
  /** The yearly NII of the planned balances at their planned rates. The actual one is this, `volume` and `rate`. */
  planned: number;
  volume: number;
  rate: number;
  rows: ReviewRow[];
  /** Whether the actual rates are a Call Report's for the year to date, which lag those of its date. */
  hasLaggingRates: boolean;
}

/** A plan's figures, to keep. */
export function figuresOf({ aggregates }: Portfolio, plan: Simulation, horizon: number): ApprovedPlan['rows'] {
  const dust = 1e-9 * sumOf(aggregates, (row) => Math.abs(openingOf(row)));
  return aggregates.map((row, k) => {
    const balances = [...rowOf(plan.exposure, k, horizon)].map((amount) => (Math.abs(amount) > dust ? amount : 0));
    const rates = balances.map((balance, t) => {
      const held = (t ? balances[t - 1] : openingOf(row)) + balance;
      return Math.abs(held) > dust ? (SIGN[row.side] * plan.interest[k * horizon + t] * 24) / held + 0 : 0;
    });
    return { id: row.id, side: row.side, line: lineOf(row), balances, rates };
  });
}

/** Books are often closed on the last working day. */
const MOST_DAYS_OFF = 4;

/** A planned rate is worked back from interest, and so is not quite the one that was typed. */
const ROUNDING = 1e-12;

type Later = Pick<Settings, 'as_of' | 'currency' | 'unit'>;

const keyOf = ({ id, side }: { id: string; side: Side }) => `${side} ${comparable(id)}`;

/** The month of the plan that a balance sheet closes, or why the two cannot be compared. */
function monthOf(plan: ApprovedPlan, later: Portfolio, { as_of, currency }: Later): number | string {
  if (!as_of) return 'The later balance sheet has no date. Give it the setting as_of.';
  const dates = `The plan starts from ${dateText(plan.asOf)}, and the balance sheet is of ${dateText(as_of)}`;
  if (as_of <= plan.asOf) return `${dates}, which is no later.`;
  const month = monthsBetween(packed(plan.asOf), packed(as_of));
  const end = unpacked(addMonths(packed(plan.asOf), month));
  const horizon = plan.rows[0].balances.length;
  if (Math.abs(daysBetween(end, as_of)) > MOST_DAYS_OFF)
    return `${dates}. Use one of a month's end, such as ${dateText(end)}.`;
  if (month > horizon) return `${dates}, which is past its ${plural(horizon, 'month')}. Lengthen the horizon.`;
  if (currency && plan.currency && currency.toUpperCase() !== plan.currency.toUpperCase())
    return `The plan is in ${plan.currency}, and the balance sheet in ${currency}.`;
  const planned = new Set(plan.rows.map(keyOf));
  return later.aggregates.some((row) => planned.has(keyOf(row)))
    ? month
    : 'The plan and the balance sheet have no row in common. Rows are matched by name.';
}

/** A text says why there is no review. Amounts are in the later file's unit. */
export function reviewOf(approved: ApprovedPlan, later: Portfolio, settings: Later): Review | string {
  const month = monthOf(approved, later, settings);
  if (typeof month === 'string') return month;
  const { rows: plannedRows, ...plan } = approved;
  // A file that names no unit is taken to be in the other's.
  const scale = [plan.unit, settings.unit].includes('units') ? 1 : UNIT_SIZES[plan.unit] / UNIT_SIZES[settings.unit];
  const [before, now] = [
    new Map(plannedRows.map((row) => [keyOf(row), row])),
    new Map(later.aggregates.map((row) => [keyOf(row), row])),
  ];
  const rows = [...new Set([...now.keys(), ...before.keys()])].flatMap((key): ReviewRow[] => {
    const [was, is] = [before.get(key), now.get(key)];
    const named = was ?? (is && { ...is, line: lineOf(is) });
    // A filing does not say what the bank can still borrow.
    if (!named || (later.filing && named.side === 'Facility')) return [];
    const sign = SIGN[named.side];
    const [planned, actual] = [scale * (was?.balances[month - 1] ?? 0), is ? openingOf(is) : 0];
    const plannedRate = sign !== 0 && planned !== 0 ? (was?.rates[month - 1] ?? null) : null;
    // A row that gives its interest as an amount has no rate to compare.
    const hasRate = is && (is.numbers.rate !== undefined || is.numbers.nii_baseline === undefined);
    const actualRate = sign !== 0 && hasRate ? (is.numbers.rate ?? 0) : null;
    const volume = sign * (actual - planned) * (plannedRate ?? actualRate ?? 0) + 0;
    const moved = plannedRate === null || actualRate === null ? 0 : actualRate - plannedRate;
    const rate = Math.abs(moved) < ROUNDING ? 0 : sign * moved * actual + 0;
    return [
      {
        name: is?.id ?? named.id,
        side: named.side,
        line: named.line,
        planned,
        actual,
        plannedRate,
        actualRate,
        volume,
        rate,
      },
    ];
  });
  return {
    plan,
    month,
    date: settings.as_of ?? plan.asOf,
    planned: sumOf(rows, (row) => SIGN[row.side] * row.planned * (row.plannedRate ?? 0)),
    volume: sumOf(rows, ({ volume }) => volume),
    rate: sumOf(rows, ({ rate }) => rate),
    rows,
    hasLaggingRates: later.filing !== undefined && !hasQuarterRates(later.filing),
  };
}

/** Against the latest plan that the balance sheet follows, if it can be compared with any. */
export const latestReview = (plans: ApprovedPlan[] = [], later: Portfolio, settings: Later): Review | undefined =>
  plans.map((plan) => reviewOf(plan, later, settings)).findLast((review) => typeof review !== 'string');
