import { series } from '../../base/series';
import type { Aggregate, BankEvent } from '../../portfolio/portfolio';
import { isSale } from '../../portfolio/what-ifs';
import type { Bank } from '../bank';
import type { Market } from '../rates/market';
import type { Volumes } from '../total';
import type { WhatIfs } from '../what-ifs';
import { interestOf } from './interest';

export interface ProfitSettings {
  rate_shift_bp: number;
  other_profit: number;
  tax_rate: number;
  retention: number;
}

/** A bank in a market, with what is to happen to it. */
export interface World<Settings = ProfitSettings> {
  bank: Bank;
  market: Market;
  whatIfs: WhatIfs;
  settings: Settings;
}

type Cost = 'credit_cost' | 'operating_cost';

/** A row's annual costs, as a share of its balance. */
export const costRateOf = ({ numbers }: Aggregate): number =>
  (numbers.credit_cost ?? 0) + (numbers.operating_cost ?? 0);

/** By month, on the mean balance. */
function costsOf(bank: Bank, cost: Cost, exposure: Float64Array): number[] {
  const costs = series(bank.horizon, () => 0);
  bank.aggregates.forEach(({ numbers: { [cost]: rate } }, k) => {
    for (let t = 0, cell = k * bank.horizon; rate && t < bank.horizon; t++, cell++)
      costs[t] += (rate * ((t ? exposure[cell - 1] : bank.opening[k]) + exposure[cell])) / 24;
  });
  return costs;
}

/** The sums by month of an aggregates × months array. */
export function monthlySums(cells: Float64Array, horizon: number): number[] {
  const sums = series(horizon, () => 0);
  for (let first = 0; first < cells.length; first += horizon)
    for (let t = 0; t < horizon; t++) sums[t] += cells[first + t];
  return sums;
}

/** What lies between NII and profit before tax, and that profit, by month. */
export function profitOf(
  { bank, whatIfs: { writeOffs, saleResults }, settings }: World,
  nii: number[],
  exposure: Float64Array,
) {
  const [creditCosts, operatingCosts] = [
    costsOf(bank, 'credit_cost', exposure),
    costsOf(bank, 'operating_cost', exposure),
  ];
  const otherProfit = nii.map(() => settings.other_profit / 12);
  const profit = nii.map(
    (income, t) => income - creditCosts[t] - operatingCosts[t] + otherProfit[t] - writeOffs[t] + saleResults[t],
  );
  return { creditCosts, operatingCosts, otherProfit, writeOffs, saleResults, profit };
}

/** By month, before price steps. */
export function linearProfitOf(world: World, { bookings, exposure }: Volumes): { nii: number[]; profit: number[] } {
  const nii = monthlySums(
    interestOf(world.bank, world.market, bookings, world.settings.rate_shift_bp / 1e4),
    world.bank.horizon,
  );
  return { nii, profit: profitOf(world, nii, exposure).profit };
}

/** Whether profit can differ from NII. */
export const hasProfitInputs = (
  aggregates: Aggregate[],
  settings: Omit<ProfitSettings, 'rate_shift_bp'>,
  events: BankEvent[],
): boolean =>
  settings.other_profit !== 0 ||
  settings.tax_rate > 0 ||
  settings.retention > 0 ||
  aggregates.some((row) => costRateOf(row) !== 0) ||
  events.some((event) => event.writeOff > 0 || isSale(event));
