import { InputError } from '../src/base/notice';
import { listText } from '../src/base/wording';
import { alignedText } from '../src/report/comparison';
import { percent, signed } from '../src/report/format';
import { bankOf, caseOf, forecastsOf, METHODS, quartersFor, type Case } from './forecast';
import { rangesText } from './ranges';
import { halfOf, quantile, shuffled, type Half } from './sampling';
import type { History, Quarters } from './sources';

export interface BacktestFlags {
  from: string[];
  banks: number;
  half: Half;
  seed: string;
}

const TARGET = 0.8;

export function sampleOf(
  quarters: Quarters,
  quarter: string,
  { banks, half, seed }: Omit<BacktestFlags, 'from'>,
): Case[] {
  const lacking = [...new Set(quartersFor(quarter))].filter((one) => !quarters.has(one));
  if (lacking.length > 0)
    throw new InputError(
      `A year from ${quarter} needs ${listText(lacking.map((one) => `${one}.zip`))} in the folder of filings.`,
    );
  const cases: Case[] = [];
  for (const rssd of shuffled(quarters.read(quarter).keys(), seed)) {
    const one = cases.length < banks && halfOf(rssd) === half && caseOf(quarters, quarter, rssd);
    if (one) cases.push(one);
  }
  return cases;
}

type Errors = Record<keyof typeof METHODS, number>;

const medianError = (errors: Errors[], method: keyof Errors) =>
  quantile(
    errors.map((one) => Math.abs(one[method])),
    0.5,
  );

function errorRow(label: string, errors: Errors[]): string[] {
  const own = errors.map(({ planner }) => planner);
  return [
    label,
    String(errors.length),
    ...(Object.keys(METHODS) as (keyof Errors)[]).map((method) => percent(medianError(errors, method))),
    signed(percent(quantile(own, 0.5))),
    percent(quantile(own.map(Math.abs), 0.9)),
  ];
}

/** Forecasts a year's NII for a sample of banks from each quarter, and says how far off it was. Throws InputError. */
export function backtest(quarters: Quarters, history: History, flags: BacktestFlags): { text: string; isMet: boolean } {
  const samples = flags.from.map((quarter) => sampleOf(quarters, quarter, flags));
  const errors = samples.map((cases) =>
    cases.map((one): Errors => {
      const { lastQuarter, sameRates, planner } = forecastsOf(one, bankOf(one), history);
      const off = (forecast: number) => forecast / one.actual - 1;
      return { lastQuarter: off(lastQuarter), sameRates: off(sameRates), planner: off(planner) };
    }),
  );
  const pooled = errors.flat();
  if (pooled.length === 0) throw new InputError('No bank in these filings can be followed for a year.');
  const ratio = medianError(pooled, 'planner') / medianError(pooled, 'sameRates');
  const text = [
    `Median error in the next twelve months' NII, on the ${flags.half} half of the banks.`,
    alignedText([
      ['From', 'Banks', ...Object.values(METHODS), 'Its bias', 'Nine in ten within'],
      ...flags.from.map((quarter, at) => errorRow(quarter, errors[at])),
      errorRow('Pooled', pooled),
    ]),
    `The planner's error is ${ratio.toFixed(2)} times that of today's rates on the same balances. The target is at most ${TARGET}.`,
    rangesText(quarters, flags.from),
  ].join('\n\n');
  return { text, isMet: ratio <= TARGET };
}
