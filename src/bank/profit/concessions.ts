import { rateFloorOf } from '../../portfolio/portfolio';
import type { Bank } from '../bank';
import type { Market } from '../rates/market';
import type { WhatIfs } from '../what-ifs';
import { accruedOn } from './interest';
import { concessionCost } from './response';

/** A plan's new business, and its balances with the events. */
interface Planned {
  newBusiness: Float64Array;
  exposure: Float64Array;
}

/** The concession that each month's volume calls for, aggregates × months; null where no row is priced. */
export function concessionsOf(
  bank: Bank,
  { outstanding }: WhatIfs,
  { newBusiness, exposure }: Planned,
): Float64Array | null {
  if (bank.responses.size === 0) return null;
  const concessions = new Float64Array(newBusiness.length);
  for (const [k, { matures, perRate }] of bank.responses) {
    for (let cell = k * bank.horizon; cell < (k + 1) * bank.horizon; cell++) {
      const gained = matures
        ? newBusiness[cell] - bank.baseline[cell]
        : exposure[cell] - outstanding[cell] - bank.opening[k];
      // A balance that has not moved comes back with rounding in it.
      concessions[cell] = Math.abs(gained) > 1e-14 * bank.size ? gained / perRate : 0;
    }
  }
  return concessions;
}

/** The volume that gets a month's concession without having come for it. With no maturity, that takes in events. */
export function heldVolume(bank: Bank, { outstanding }: WhatIfs, k: number, cell: number): number {
  return bank.responses.get(k)?.matures ? bank.baseline[cell] : bank.opening[k] + outstanding[cell];
}

/** The years, inside the horizon, for which a month's concession is paid. */
export function yearsPaid(bank: Bank, k: number, cell: number): number {
  if (bank.responses.get(k)?.matures) return bank.years[cell];
  return ((cell + 1) % bank.horizon === 0 ? 1 : 2) / 24;
}

/** What concessions take from interest, aggregates × months. It is negative where a price moves against the client. */
export function concessionCosts(bank: Bank, whatIfs: WhatIfs, concessions: Float64Array): Float64Array {
  const annual = new Float64Array(concessions.length);
  const lasts: boolean[] = [];
  for (const [k, response] of bank.responses) {
    lasts[k] = response.matures;
    for (let cell = k * bank.horizon; cell < (k + 1) * bank.horizon; cell++)
      annual[cell] = concessionCost(response, heldVolume(bank, whatIfs, k, cell), concessions[cell]);
  }
  // A booking keeps its price for life, while a balance with no maturity has the price of the month.
  const costs = accruedOn(bank, (k, cell) => (lasts[k] ? annual[cell] : 0));
  for (const k of bank.responses.keys())
    for (let t = 0, cell = k * bank.horizon; !lasts[k] && t < bank.horizon; t++, cell++)
      costs[cell] = ((t ? annual[cell - 1] : 0) + annual[cell]) / 24;
  return costs;
}

/** The rate that a booking of a month, from 0, starts at on the view, before any concession or shift. */
function startingRate(bank: Bank, { viewIncome }: Market, k: number, t: number): number {
  const view = viewIncome?.aged.get(k);
  // A booking accrues for half of its first month.
  return bank.sign[k] * (bank.netRate[k * bank.horizon + t] + (view ? 24 * view.byAge[t * view.stride] : 0));
}

/** The least and the greatest concession of a priced row in a month. A liability's rate is not cut below its floor. */
export function concessionRange(bank: Bank, market: Market, k: number, t: number): [least: number, most: number] {
  const most = bank.responses.get(k)?.most ?? 0;
  const floor = bank.sign[k] < 0 ? rateFloorOf(bank.aggregates[k]) : -Infinity;
  return [Math.max(-most, Math.min(0, floor - startingRate(bank, market, k, t))), most];
}
