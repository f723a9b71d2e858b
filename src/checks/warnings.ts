import { isOptimised, type Bank } from '../bank/bank';
import type { BankSettings } from '../bank/bank-settings';
import { calibrationVolume } from '../bank/liquidity/calibrated';
import { newRateOf } from '../bank/run-off/run-off';
import { isEmpty } from '../bank/total';
import type { Notice } from '../base/notice';
import { rowOf, series } from '../base/series';
import { listText } from '../base/wording';
import { headerOf, type ColumnKey } from '../portfolio/columns';
import { rowsNotice } from '../portfolio/places';
import {
  ELSE_COLUMNS,
  hasValue,
  lastMonthNamed,
  maturityOf,
  valueAt,
  type Aggregate,
  type Portfolio,
} from '../portfolio/portfolio';
import { balanceNotices } from './balance';

type RowTest = (aggregate: Aggregate, k: number) => unknown;

/** What was assumed, and what looks wrong though a plan can be made. */
/** `unedited` is the bank as its file has it. */
export function bankNotices(bank: Bank, settings: BankSettings, unedited: Portfolio): Notice[] {
  return [
    ...balanceNotices(bank),
    ...wholeBankNotices(bank),
    ...rowNotices(bank, settings, unedited),
    ...liquidityNotices(bank),
  ];
}

const rowsWhere = (bank: Bank, level: Notice['level'], key: ColumnKey, cause: string, test: RowTest) =>
  rowsNotice(bank.portfolio, level, bank.aggregates.filter(test), key, cause);

const warning = (message: string): Notice => ({ level: 'warning', message });

function wholeBankNotices(bank: Bank): Notice[] {
  const notices: Notice[] = [];
  const sides = new Set(bank.aggregates.map(({ side }) => side));
  if (!sides.has('Asset') || !sides.has('Liability')) {
    const [has, lacks] = sides.has('Asset') ? ['assets', 'liabilities'] : ['funding', 'assets'];
    notices.push(
      warning(
        `The bank has only one side: ${has} and no ${lacks}. Its NII is no whole bank's, and its total cannot move. Check whether the ${lacks} are on another sheet or in another file.`,
      ),
    );
  }
  const rates = bank.aggregates.flatMap(({ numbers }) => numbers.rate || []);
  if (rates.length > 0 && rates.every((rate) => Math.abs(rate) < 0.002)) {
    notices.push(
      warning('Every Rate is under 0.2% a year. If the column holds fractions, remove the % from its header.'),
    );
  }
  if (bank.movers.length === 0) {
    notices.push(
      warning('No row is optimised, so every plan equals the baseline. Set Optimize to yes on the rows that may move.'),
    );
  }
  return notices;
}

function rowNotices(bank: Bank, settings: BankSettings, unedited: Portfolio): Notice[] {
  const { horizon } = bank;
  const row = (cells: Float64Array, k: number) => rowOf(cells, k, horizon);
  const warn = (key: ColumnKey, cause: string, test: RowTest) => rowsWhere(bank, 'warning', key, cause, test);
  const anyMonth = (test: (t: number) => boolean) => series(horizon, test).includes(true);
  const hasOwnShrink = unedited.aggregates.some((one) => hasValue(one, 'shrink'));
  const slack = (k: number) => 1e-6 * Math.abs(bank.opening[k]) + 1e-12 * bank.size;
  return [
    ...rowsWhere(
      bank,
      'info',
      'maturity_months',
      'With no M columns, the opening stock is assumed to run off as if booked today, so a 5-year bullet book has no maturities all year. Give M1.. or set stock_profile to seasoned.',
      (one) => settings.stock_profile === 'new' && !one.monthly.baseline && !one.contracts && maturityOf(one) > 0,
    ),
    ...warn(
      'baseline',
      'Some M cells of a row are blank and others filled; the blank ones count as 0.',
      ({ monthly: { baseline } }) => baseline && anyMonth((t) => baseline[t] == null),
    ),
    ...warn(
      'baseline',
      'The baseline volumes imply a negative opening stock. M columns are maturities replaced, not a growth budget.',
      (_, k) => bank.opening[k] >= 0 && row(bank.stock, k).some((left) => left < -slack(k)),
    ),
    ...warn(
      'survival',
      'survival disagrees with the stock that the baseline leaves at the horizon; the baseline is used.',
      ({ numbers: { survival } }, k) =>
        survival !== undefined &&
        Math.abs(survival - row(bank.stock, k)[horizon - 1] - row(bank.sold, k)[horizon - 1]) > 100 * slack(k),
    ),
    ...warn(
      'rate',
      'No rate is given for the business that replaces maturities, so it earns nothing. Give new_rate or Exp_M.',
      (one, k) =>
        anyMonth((t) => row(bank.baseline, k)[t] !== 0 && (one.monthly.exp?.[t] ?? newRateOf(one, t)) === undefined),
    ),
    ...warn(
      'rate',
      'Only new business has a rate, so the opening stock earns nothing. Give Rate or NII_BASELINE.',
      ({ numbers }, k) =>
        bank.bearsInterest[k] && bank.opening[k] > 0 && (numbers.rate ?? numbers.nii_baseline) === undefined,
    ),
    ...warn(
      'exp',
      'Exp_M implies annual rates that differ between months by over 2 times and over one point. It is used as given; check that it counts no interest after the business has matured.',
      ({ monthly }, k) => {
        if (!monthly.exp) return false;
        const implied = row(bank.earning, k).map((earning, t) => earning / row(bank.years, k)[t]);
        const [lowest, highest] = [Math.min(...implied), Math.max(...implied)];
        return highest > 2 * lowest && highest - lowest > 0.01;
      },
    ),
    ...warn('rate', 'An annual rate is over 30%. If that is not meant, a percentage has lost its sign.', (one) =>
      anyMonth((t) => Math.max(one.numbers.rate ?? 0, valueAt(one, 'new_rate', t) ?? 0) > 0.3),
    ),
    ...warn(
      'new_rate',
      'new_rate is 0 where Rate is not, so new business bears no interest. A dash counts as 0; a blank takes Rate.',
      (one) => one.numbers.rate && !one.monthly.exp && anyMonth((t) => valueAt(one, 'new_rate', t) === 0),
    ),
    ...warn(
      'cap',
      'cap is the share of a row that is capital, but here it is on an asset and just above the rate, like a cap on the rate. If it is one, rename the column.',
      ({ side, numbers: { cap = 0, rate = Infinity } }) => side === 'Asset' && cap > 0 && cap >= rate && cap <= 0.3,
    ),
    ...warn(
      'rwa',
      'rwa is a risk weight, but here it is over 150% and near the opening amount. If the column holds amounts, add their unit to its header, as in RWA (EUR bn).',
      ({ numbers: { rwa = 0, opening = 0 } }) =>
        rwa > 1.5 && ![2.5, 4, 12.5].includes(rwa) && rwa >= 0.1 * opening && rwa <= 1.5 * opening,
    ),
    ...warn(
      'asf',
      'Equity has an asf of 0, so it is no stable funding. A dash counts as 0; a blank is 100%.',
      (one) => one.side === 'Equity' && one.numbers.asf === 0,
    ),
    ...warn(
      'repay',
      'repay_M shares are ignored unless Repayment type is Schedule.',
      (one) => one.repayment !== 'Schedule' && one.monthly.repay?.some(Boolean),
    ),
    ...warn(
      'repayment',
      'An amortising row has no maturity, so it never repays. Give maturity months or years.',
      (one) => one.repayment !== 'AtMaturity' && maturityOf(one) === 0,
    ),
    ...warn(
      'min_exposure',
      'min_exposure and max_exposure are ignored on rows that are not optimised.',
      (one) => !isOptimised(one) && (one.numbers.min_exposure || hasValue(one, 'max_exposure')),
    ),
    ...rowsWhere(
      bank,
      'info',
      'shrink',
      settings.shrink_means === 'lower_bound'
        ? 'A positive shrink is read as a lower bound: at least that much is booked each month. If it is the largest reduction, set shrink_means to max_reduction.'
        : 'shrink is read as the largest reduction in a month (shrink_means is max_reduction).',
      (one) =>
        hasOwnShrink &&
        bank.portfolio.settings.shrink_means !== 'lower_bound' &&
        isOptimised(one) &&
        anyMonth((t) => (valueAt(one, 'shrink', t) ?? 0) > 0),
    ),
    ...shortColumnNotices(bank),
  ];
}

function shortColumnNotices({ portfolio: { columns, sheet }, horizon }: Bank): Notice[] {
  return [...new Set(columns.map(({ key }) => key))].flatMap((key) => {
    const last = lastMonthNamed(columns, key);
    const single = columns.some((column) => column.key === key && column.month === null);
    if (key === 'repay' || key === 'baseline' || single || last >= horizon) return [];
    const message = `${headerOf(key, last)} is the last column of its kind, so months ${last + 1} to ${horizon} take the default.`;
    return [{ ...warning(message), sheet }];
  });
}

function liquidityNotices(bank: Bank): Notice[] {
  const { liquidity, portfolio } = bank;
  const notices: Notice[] = [];
  const calibrated = liquidity.method === 'calibrated';
  if (!liquidity.hasLcr) {
    notices.push(
      warning(`There are no outflows (${calibrated ? 'Den_base' : 'outflow'} or Else_D), so the LCR is not enforced.`),
    );
  }
  if (!liquidity.hasNsfr) {
    notices.push(
      warning(
        `There is no required stable funding (${calibrated ? 'RSF_base' : 'rsf'} or Else_RSF), so the NSFR is not enforced.`,
      ),
    );
  } else if (isEmpty(liquidity.asf)) {
    notices.push(
      warning(
        `There is no available stable funding (${calibrated ? 'ASF_base' : 'asf'} or Else_ASF), so the NSFR is 0.`,
      ),
    );
  }
  for (const column of ELSE_COLUMNS) {
    const values = portfolio.rest[column]?.slice(0, bank.horizon) ?? [];
    if (values.some((value) => value > 0) && values.some((value) => value < 0)) {
      const use = calibrated ? 'It is used with its signs' : 'Its absolute values are used';
      notices.push({ ...warning(`${column} changes sign between months. ${use}; check them.`), sheet: 'Monthly' });
    }
  }
  if (liquidity.method === 'factors') {
    const cause = 'Only assets can be HQLA, yet a row on the other side has an hqla_level. It is counted as given.';
    return [
      ...notices,
      ...rowsWhere(bank, 'warning', 'hqla_level', cause, (one) => one.hqlaLevel && one.side !== 'Asset'),
    ];
  }
  const factors: ColumnKey[] = ['hqla_level', 'haircut', 'outflow', 'inflow', 'asf', 'rsf'];
  const ignored = factors.filter((key) => portfolio.columns.some((column) => column.key === key));
  if (ignored.length > 0) {
    notices.push(
      warning(
        `The base columns select calibrated liquidity, so the factor columns are ignored: ${listText(ignored, 6)}.`,
      ),
    );
  }
  if (liquidity.basis === 'new_business') {
    notices.push({ level: 'info', message: NEW_BUSINESS_APPROXIMATION });
  }
  return [
    ...notices,
    ...rowsWhere(
      bank,
      'warning',
      'val_base',
      'val_base is 0 in every month, so new business on the row does not count in the LCR or NSFR. Give val_base and the base amounts for one month at least.',
      (one, k) =>
        isOptimised(one) &&
        calibrationVolume(one, rowOf(bank.baseline, k, bank.horizon), liquidity.basis).every((volume) => volume === 0),
    ),
  ];
}

export const NEW_BUSINESS_APPROXIMATION =
  "The LCR and NSFR are on the new-business approximation: each month weighs only that month's new business, so a 10-year loan needs stable funding in its first month alone. Set liquidity_basis to exposure, or use Basel factors, to weigh the whole balance.";
