import { clamp, sum } from '../../base/series';
import { maturityOf, openingOf, type Aggregate } from '../../portfolio/portfolio';

/** The cost of a price is exact at the ends of this many pieces on either side of the usual price. */
export const PRICE_PIECES = 4;

const USUAL_PRICE_MOVE_BP = 50;

/** How a row's volume answers to a concession: a lower rate on an asset, or a higher one on a liability. */
export interface VolumeResponse {
  /** With a maturity the volume is a month's new business, and with none the balance. */
  matures: boolean;
  /** The volume that a concession of 1, or 100% a year, would add. */
  perRate: number;
  /** The largest concession either way. */
  most: number;
}

/** The mean of the baseline's new business, or with no maturity the opening balance. */
export const usualVolume = (row: Aggregate, baseline: ArrayLike<number>): number =>
  maturityOf(row) > 0 ? sum(baseline) / baseline.length : openingOf(row);

export const responseOf = (row: Aggregate, baseline: ArrayLike<number>): VolumeResponse => ({
  matures: maturityOf(row) > 0,
  perRate: (usualVolume(row, baseline) * (row.numbers.volume_per_10bp ?? 0)) / 0.001,
  most: (row.numbers.max_price_move_bp ?? USUAL_PRICE_MOVE_BP) / 1e4,
});

/** A year's cost along one piece, from −4 to 3, as a line in the concession. It is paid on `held` even if nothing is gained. */
export function costLine({ perRate, most }: VolumeResponse, held: number, piece: number) {
  const [from, to] = [(piece * most) / PRICE_PIECES, ((piece + 1) * most) / PRICE_PIECES];
  return { slope: held + perRate * (from + to), atZero: -perRate * from * to };
}

/** Concession × volume, joined by straight lines between nine points, and carried on beyond them. */
export function concessionCost(response: VolumeResponse, held: number, concession: number): number {
  const piece = clamp(Math.floor((PRICE_PIECES * concession) / response.most) || 0, -PRICE_PIECES, PRICE_PIECES - 1);
  const { slope, atZero } = costLine(response, held, piece);
  return atZero + slope * concession;
}
