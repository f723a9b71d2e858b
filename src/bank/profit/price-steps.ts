import type { Aggregate } from '../../portfolio/portfolio';

export const PRICE_STEPS = 4;

export interface PriceStep {
  volume: number;
  /** Annual margin lost with each step, as a fraction. */
  margin: number;
}

export function priceStepOf({ numbers }: Aggregate): PriceStep | null {
  const { price_step_bp = 0, volume_step = 0 } = numbers;
  return price_step_bp > 0 && volume_step > 0 ? { volume: volume_step, margin: price_step_bp / 1e4 } : null;
}

/** Annual margin given up on a month's new business that is `excess` above the baseline. */
export function marginLost({ volume, margin }: PriceStep, excess: number): number {
  let lost = 0;
  for (let step = 1; step <= PRICE_STEPS; step++) lost += margin * Math.max(0, excess - step * volume);
  return lost;
}
