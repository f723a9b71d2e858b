import { nameKey } from '../base/wording';
import { LINES } from './portfolio';

/** Each category column's values, with the other spellings that are read without asking. */
// prettier-ignore
const SPELLINGS = {
  side: {
    Asset: ['assets', 'a'],
    Liability: ['liabilities', 'liab', 'l'],
    Equity: ['e', 'shareholders equity', 'own funds', 'capital'],
    'Payer swap': ['payer swaps', 'payer', 'pay fixed', 'pay fixed swap'],
    'Receiver swap': ['receiver swaps', 'receiver', 'receive fixed', 'receive fixed swap'],
    Commitment: ['commitments'],
    Facility: ['facilities'],
  },
  line: Object.fromEntries(LINES.map((line): [string, string[]] => [line, []])),
  rate_type: {
    Fixed: ['fix', 'fixed rate'],
    Floating: ['float', 'floating rate', 'variable', 'variable rate'],
    Mixed: ['mixed rate', 'hybrid'],
  },
  optimize: {
    yes: ['y', 'true', '1', 'x', 'on'],
    no: ['n', 'false', '0', 'off'],
    pinned: [],
  },
  repayment: {
    AtMaturity: ['bullet', 'maturity', 'interest only'],
    LinearAmortization: ['linear', 'linear amortisation', 'linear amortising', 'linear amortizing', 'straight line'],
    Annuity: ['french', 'level payment'],
    Schedule: ['scheduled'],
  },
  hqla_level: {
    '1': ['level 1', 'l1'],
    '2A': ['level 2a', 'l2a'],
    '2B': ['level 2b', 'l2b'],
    none: ['no', 'non hqla', 'not hqla', '0'],
  },
};

export type CategoryKey = keyof typeof SPELLINGS;

const BY_SPELLING = new Map(
  Object.entries(SPELLINGS).flatMap(([key, values]) =>
    Object.entries(values).flatMap(([value, others]) =>
      [value, ...others].map((spelling) => [`${key}:${nameKey(spelling)}`, value] as const),
    ),
  ),
);

export const isCategoryKey = (key: string): key is CategoryKey => Object.hasOwn(SPELLINGS, key);

export const categoryValues = (key: CategoryKey): string[] => Object.keys(SPELLINGS[key]);

export function categoryOf(key: CategoryKey, text: string): string | undefined {
  // Numbers are compared as numbers: letters and digits alone would read "1.0" as 10 and "-1" as 1.
  const number = /^[-−+]?\d+([.,]0*)?$/.test(text) ? parseInt(text.replace('−', '-'), 10) : undefined;
  if (number === undefined) return BY_SPELLING.get(`${key}:${nameKey(text)}`);
  return key === 'side' ? ['Liability', 'Equity', 'Asset'][number + 1] : BY_SPELLING.get(`${key}:${number}`);
}
