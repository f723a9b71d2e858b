import { doubtId, type Answer } from '../../base/doubt';
import { largestMagnitude, sumOf } from '../../base/series';
import { numberText, percentText, quoted } from '../../base/wording';
import type { Mapping } from '../../scenario/mapping';
import type { At, Findings } from '../findings';
import { shifted, type Written } from './numbers';

/** What a rate's plain number counts. One written with % or bp says so itself. */
export type RateScale = 'fraction' | 'percent' | 'bp';

const PLACES: Record<RateScale, number> = { fraction: 0, percent: -2, bp: -4 };
const LABELS: Record<RateScale, string> = { fraction: 'Fractions', percent: 'Percentages', bp: 'Basis points' };
const RATE_SCALES = Object.keys(PLACES) as RateScale[];

export const scaleOfMark = (mark: Written['mark']): RateScale | null => (mark === '%' ? 'percent' : mark);

/** The rate as a fraction. */
export const rateOf = ({ value, mark }: Pick<Written, 'value' | 'mark'>, scale: RateScale): number =>
  mark || scale === 'fraction' ? value : shifted(value, PLACES[scale]);

/** A rate that was read on one scale, as it would be on another. */
export const rescaled = (rate: number, from: RateScale, to: RateScale): number =>
  rate * 10 ** (PLACES[to] - PLACES[from]);

/** 0 is as expected, 1 possible but rare, 2 hard to believe, and 3 no rate at all. */
export type Oddness = 0 | 1 | 2 | 3;

const TINY = 0.002;

/** Of a mean client rate, beside the rate that its product states, if any. */
export function clientOddness(rate: number, stated: number | null, isLiability: boolean): Oddness {
  const [size, known] = [Math.abs(rate), stated ? Math.abs(stated) : null];
  if (size > 1) return 3;
  if (known === null) return size > (isLiability ? 0.09 : 0.3) ? 2 : size < TINY ? 1 : 0;
  if (size > 3 * known && size > known + 0.04) return 2;
  return size < known / 20 || (size < TINY && known > 0.005) ? 1 : 0;
}

/** Of a curve, beside what the bank's assets yield, if that is known. */
export function marketOddness(rates: number[], bankYield: number | null): Oddness {
  const [lowest, highest] = [Math.min(...rates), Math.max(...rates)];
  const mean = sumOf(rates, (rate) => rate) / rates.length;
  if (lowest < -0.2 || highest > 1) return 3;
  const ceiling = bankYield === null ? 0.25 : bankYield + Math.max(0.05, bankYield);
  if (lowest < -0.02 || mean > ceiling || highest - lowest > Math.max(0.1, mean)) return 2;
  return largestMagnitude(rates) < TINY ? 1 : 0;
}

/** A column, or a table, of rates with no sign of their own. */
export interface PlainRates {
  /** What kind of input it is, and the header that tells it from others of that kind. */
  subject: string[];
  /** What the message calls it. */
  name: string;
  at: At | string;
  /** By its header, or else by the custom for such a table. */
  declared: RateScale;
  /** One of its numbers. */
  example: number;
  oddness: (scale: RateScale) => Oddness;
  /** What the rates were compared with, as the end of a sentence. */
  against?: string;
}

/**
 * The scale of rates: the declared one, with a question where another fits better. Only one on which they are no
 * rates at all gives way by itself, and unasked if just one other is left.
 */
export function settleRateScale(rates: PlainRates, found: Findings, mapping: Pick<Mapping, 'answers'>): RateScale {
  const { subject, name, at, declared, example, oddness, against = '' } = rates;
  const better = RATE_SCALES.filter((scale) => oddness(scale) < oddness(declared)).toSorted(
    (a, b) => oddness(a) - oddness(b),
  );
  if (better.length === 0) return declared;
  const [best] = better;
  const assumed = oddness(declared) === 3 ? best : declared;
  const isClear = oddness(best) === 0 && better.slice(1).every((scale) => oddness(scale) > 0);
  const shown = (scale: RateScale) => percentText(rateOf({ value: example, mark: null }, scale));
  const reading = `${name} holds ${numberText(example)}, which is read as ${shown(assumed)} a year`;
  if (assumed === best && isClear) {
    found.note('info', `${reading}: its numbers are ${LABELS[best].toLowerCase()}.`, at);
    return best;
  }
  const other = assumed === best ? (better[1] ?? declared) : best;
  const answers = [other, assumed].map((scale): Answer => ({
    key: scale,
    label: `${LABELS[scale]}: ${shown(scale)}`,
    ...(scale !== assumed && { reread: {} }),
  }));
  const message = `${reading}${against}. Are its numbers ${LABELS[other].toLowerCase()}?`;
  const key = found.ask({ id: doubtId('rate-scale', ...subject), answers }, message, at, mapping);
  return key === other ? other : assumed;
}

/** For a column of a table: its header, as a message has it. */
export const columnName = (header: string): string => (header ? quoted(header) : 'The column of rates');
