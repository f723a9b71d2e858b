import { rowOf } from '../../base/series';
import { addOutstanding, type Bank } from '../bank';
import type { Market } from '../rates/market';
import { addAged } from '../total';
import { marginLost, priceStepOf } from './price-steps';

export function interestOf(bank: Bank, { viewIncome }: Market, newBusiness: Float64Array, shift: number): Float64Array {
  const { horizon } = bank;
  const booked = new Float64Array(newBusiness.length);
  const running = new Float64Array(newBusiness.length);
  const interest = new Float64Array(newBusiness.length);
  for (let k = 0; k < bank.count; k++) {
    const step = priceStepOf(bank.aggregates[k]);
    const first = k * horizon;
    // Each booking's annual income, which then runs off with its balance.
    for (let cell = first; cell < first + horizon; cell++) {
      booked[cell] = (bank.netRate[cell] + shift * bank.shiftedRate[k]) * newBusiness[cell];
      if (step) booked[cell] -= marginLost(step, newBusiness[cell] - bank.baseline[cell]);
    }
    addOutstanding(bank, k, booked, running);
    for (let cell = first; cell < first + horizon; cell++) {
      const onNew = ((cell > first ? running[cell - 1] : 0) + running[cell]) / 24;
      interest[cell] = bank.stockIncome[cell] + shift * bank.shiftedIncome[cell] + onNew;
    }
  }
  for (const [k, weights] of viewIncome?.aged ?? []) {
    const row = rowOf(interest, k, horizon);
    addAged(weights, newBusiness, k * horizon, row);
    for (let t = 0; t < horizon; t++) row[t] += weights.stock[t + 1];
  }
  return interest;
}
