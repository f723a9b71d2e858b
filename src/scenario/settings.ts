import type { BankSettings } from '../bank/bank-settings';
import type { MarketSettings } from '../bank/rates/market';
import { isIsoDate } from '../base/calendar';
import type { Steps } from '../base/steps';
import { memo } from '../base/memo';
import { listText, nameKey, numberText } from '../base/wording';
import { lastMonthNamed, type Portfolio } from '../portfolio/portfolio';
import { MAX_HORIZON } from '../portfolio/size-limits';
import {
  type Policy,
  type PolicyKey,
  isPolicyKey,
  policyCellNamed,
  type PolicyCell,
  policyLabel,
  policyCellsIn,
} from './policy';

export type Unit = 'percent' | 'amount' | 'times' | 'bp' | 'months' | 'number';
export type Section = 'Thresholds' | 'Capital' | 'Bounds' | 'Management' | 'Rates' | 'Profit' | 'Assumptions';

export type Need = 'capital' | 'durations' | 'curve' | 'paths' | 'stress';

export interface NumberSpec {
  label: string;
  /** What workbooks and the Excel report call it, where that was released under another name. */
  releasedAs?: string;
  help: string;
  section: Section;
  unit: Unit;
  /** null is off. */
  default: number | null;
  canBeOff?: boolean;
  /** What is accepted. */
  range: readonly [number, number];
  /** From, to and step. Sliders for amounts follow the size of the bank instead. */
  slider?: readonly [number, number, number];
  /** The direction that makes a plan easier to find. */
  relax?: 1 | -1;
  /** Above this, a percentage was probably typed without its sign. */
  doubtAbove?: number;
  /** It describes the bank or the test, and has no price. */
  isFact?: boolean;
  /** It can be set from a month on. */
  canStep?: boolean;
  /** The only values that it takes, with their labels. */
  values?: Readonly<Record<number, string>>;
  /** What the bank must have for it to be on. */
  needs?: readonly Need[];
}

export interface ChoiceSpec {
  label: string;
  releasedAs?: string;
  help: string;
  default: string | null;
  /** Value and label. Free text has none. */
  choices?: Readonly<Record<string, string>>;
}

const floor = {
  section: 'Thresholds',
  unit: 'percent',
  default: 1.1,
  canBeOff: true,
  range: [0, 1e4],
  relax: -1,
  doubtAbove: 10,
  canStep: true,
} as const;
const ceiling = {
  section: 'Management',
  unit: 'percent',
  default: null,
  canBeOff: true,
  range: [0, 1e6],
  relax: 1,
  doubtAbove: 1,
} as const;

const shockSize = {
  section: 'Rates',
  unit: 'bp',
  default: null,
  range: [0, 5000],
  slider: [0, 600, 5],
  isFact: true,
  help: "Default: Basel's 2024 size for the currency.",
} as const;

// prettier-ignore
const NUMBERS = {
  lcr_min: { ...floor, label: 'Minimum LCR', slider: [0.5, 3, 0.01], help: 'Liquid assets over 30-day net outflows.' },
  nsfr_min: { ...floor, label: 'Minimum NSFR', slider: [0.5, 2, 0.01], help: 'Available over required stable funding.' },
  stress_cover_min: { ...floor, default: null, label: 'Minimum stress cover', slider: [0.5, 3, 0.01], needs: ['stress'], help: 'Cash to be had, over what leaves in a run.' },
  capital: { label: 'Capital', canStep: true, section: 'Capital', unit: 'amount', default: null, range: [0, 1e24], relax: 1, help: 'Backs RWA. More of it adds no funding.' },
  capital_ratio: { label: 'Capital ratio', canStep: true, section: 'Capital', unit: 'percent', default: 1, range: [0, 1e4], slider: [0, 0.25, 0.001], relax: -1, doubtAbove: 1.5, help: 'Capital needed per unit of RWA.' },
  other_rwa: { label: 'Other RWA', canStep: true, section: 'Capital', unit: 'amount', default: 0, range: [0, 1e24], relax: -1, help: 'Operational, market and other constant RWA.' },
  growth_scale: { label: 'Upper bounds, all rows', section: 'Bounds', unit: 'times', default: 1, range: [0, 1e9], slider: [0, 3, 0.05], relax: 1, help: 'Multiplies every monthly upper bound.' },
  leverage_min: { ...ceiling, label: 'Minimum leverage ratio', canStep: true, slider: [0, 0.15, 0.001], relax: -1, needs: ['capital'], help: 'Capital over total assets.' },
  max_asset_growth: { ...ceiling, label: 'Maximum asset growth', canStep: true, range: [-1, 1e6], slider: [0, 0.5, 0.005], help: 'Total assets above their opening level.' },
  max_exposure_change: { ...ceiling, label: 'Most a balance may move', releasedAs: 'Maximum exposure change', slider: [0, 1, 0.01], doubtAbove: 5, help: 'How far a balance moves from its opening.' },
  max_monthly_change: { ...ceiling, label: 'Maximum monthly change', slider: [0, 0.3, 0.005], help: 'How far a balance moves in one month.' },
  max_delta_eve: { ...ceiling, section: 'Rates', label: 'Maximum EVE fall', canStep: true, slider: [0, 0.3, 0.001], needs: ['capital', 'curve'], help: 'Value lost under six shocks, over capital.' },
  max_delta_nii: { ...ceiling, section: 'Rates', label: 'Maximum NII fall', slider: [0, 0.2, 0.001], needs: ['capital', 'paths'], help: "A year's NII lost on any path, over capital." },
  market_rate: { label: 'Market rate', section: 'Rates', unit: 'percent', default: null, range: [-0.2, 1], slider: [-0.01, 0.1, 0.0005], isFact: true, help: 'A flat curve, where there is no other.' },
  shock_parallel_bp: { ...shockSize, label: 'Parallel shock' },
  shock_short_bp: { ...shockSize, label: 'Short-rate shock' },
  shock_long_bp: { ...shockSize, label: 'Long-rate shock' },
  max_nii_loss: { ...ceiling, section: 'Rates', label: 'Maximum NII sensitivity', slider: [0, 0.2, 0.001], needs: ['capital'], help: 'Simpler: one parallel shock, with no floors.' },
  max_eve_loss: { ...ceiling, section: 'Rates', label: 'Maximum value sensitivity', slider: [0, 0.4, 0.005], needs: ['capital', 'durations'], help: 'Simpler: typed durations, not cash flows.' },
  shock_bp: { label: 'Rate shock', section: 'Rates', unit: 'bp', default: 200, range: [0, 1e4], slider: [0, 400, 5], relax: -1, help: 'The parallel shock behind both sensitivities.' },
  rate_shift_bp: { label: 'Rate shift', section: 'Rates', unit: 'bp', default: 0, range: [-1e4, 1e4], slider: [-300, 300, 5], help: 'Moves market rates in every plan, with no floor.' },
  stress_scale: { label: 'Severity of the run', section: 'Assumptions', unit: 'times', default: 1, range: [0, 100], slider: [0, 4, 0.05], relax: -1, help: 'Multiplies every share that leaves in a run.' },
  stress_months: { label: 'Length of the run', section: 'Assumptions', unit: 'months', default: 3, range: [1, 12], slider: [1, 12, 1], isFact: true, help: 'The months that stress cover must last.' },
  other_profit: { label: 'Other profit', section: 'Profit', unit: 'amount', default: 0, range: [-1e24, 1e24], isFact: true, help: "A year's fees less fixed costs." },
  tax_rate: { label: 'Tax rate', section: 'Profit', unit: 'percent', default: 0, range: [0, 1], slider: [0, 0.5, 0.005], isFact: true, help: 'On profit.' },
  retention: { label: 'Earnings retained', section: 'Profit', unit: 'percent', default: 0, range: [0, 1], slider: [0, 1, 0.01], isFact: true, help: 'Of profit after tax. They add to capital.' },
  act_from: { label: 'Act from', section: 'Assumptions', unit: 'months', default: 1, range: [1, MAX_HORIZON], isFact: true, help: 'Until then, every row follows the budget or baseline.' },
  plan_period: { label: 'Decide', section: 'Assumptions', unit: 'months', default: 1, range: [1, 12], values: { 1: 'Each month', 3: 'Each quarter', 6: 'Each half-year', 12: 'Each year' }, isFact: true, help: 'How often a row may change its pace.' },
  horizon: { label: 'Horizon', section: 'Assumptions', unit: 'months', default: 12, range: [1, MAX_HORIZON], slider: [1, MAX_HORIZON, 1], isFact: true, help: 'Months to plan.' },
} as const satisfies Record<string, NumberSpec>;

// prettier-ignore
const CHOICES = {
  as_of: { label: 'Balance sheet date', default: null, help: 'Names the months, and places dates in them.' },
  objective: { label: 'Maximise', default: 'nii', choices: { nii: 'NII', profit: 'Profit' }, help: 'Profit is before tax, and after credit and operating costs.' },
  balancing_row: { label: 'Spare cash goes to', releasedAs: 'Balancing row', default: null, help: 'Takes up what events, earnings or a budget leave unbalanced.' },
  shrink_means: { label: 'The shrink column gives', releasedAs: 'Meaning of shrink', default: 'lower_bound', choices: { lower_bound: 'The lower bound', max_reduction: 'The largest reduction' }, help: 'How to read the shrink column.' },
  liquidity_basis: { label: 'Liquidity basis', default: 'new_business', choices: { new_business: 'New business', exposure: 'Exposure' }, help: 'What the base columns multiply.' },
  liquidity_rules: { label: 'Liquidity rules', default: 'basel', choices: { basel: 'Basel', eu: 'EU' }, help: 'Whose factors the categories take.' },
  stock_profile: { label: 'Opening stock', default: 'new', choices: { new: 'Newly booked', seasoned: 'Seasoned' }, help: 'Seasoned stock matures evenly, on rows with no M columns.' },
  rate_view: { label: 'Rate view', default: 'unchanged', help: "The path that plans are made on: unchanged, forwards or a scenario's name." },
  curve_quotes: { label: 'Curve quotes', default: 'annual', choices: { annual: 'Annual zero rates', continuous: 'Continuous zero rates', par: 'Par yields' }, help: "What the curve's rates are." },
  shock_floor: { label: 'Floor under shocks', default: 'eu', choices: { eu: 'EU: from −150 bp', zero: 'Zero', none: 'None' }, help: 'How low a shock can take market rates.' },
  eve_spreads: { label: 'Discount EVE at', default: 'none', choices: { none: 'The curve', new_rate: 'New-business rates' }, help: "At new-business rates, a new loan is worth about what was lent." },
  unit: { label: 'Unit of amounts', default: 'units', choices: { units: 'Units', thousands: 'Thousands', millions: 'Millions', billions: 'Billions' }, help: 'A label only.' },
  currency: { label: 'Currency', default: null, help: 'Such as EUR. It picks the shock sizes.' },
  solver: { label: 'Solver', default: 'auto', choices: { auto: 'The quickest', highs: 'HiGHS alone' }, help: 'HiGHS alone is a second opinion, and slower.' },
} as const satisfies Record<string, ChoiceSpec>;

export type NumberSetting = keyof typeof NUMBERS;
export type ChoiceSetting = keyof typeof CHOICES;
export type SettingKey = NumberSetting | ChoiceSetting;

type NumberValue<Spec> = Spec extends { default: null } | { canBeOff: true } ? number | null : number;

export type Settings = { -readonly [Key in NumberSetting]: NumberValue<(typeof NUMBERS)[Key]> } & BankSettings &
  MarketSettings &
  Policy &
  Steps & {
    objective: 'nii' | 'profit';
    unit: keyof typeof CHOICES.unit.choices;
    solver: keyof typeof CHOICES.solver.choices;
  };

export const NUMBER_SETTINGS: Record<NumberSetting, NumberSpec> = NUMBERS;
export const CHOICE_SETTINGS: Record<ChoiceSetting, ChoiceSpec> = CHOICES;
export const SETTINGS: Record<SettingKey, NumberSpec | ChoiceSpec> = { ...NUMBERS, ...CHOICES };
export const SETTING_KEYS = Object.keys(SETTINGS) as SettingKey[];

export const isNumberSetting = (key: string): key is NumberSetting => Object.hasOwn(NUMBERS, key);

/** A plain setting that is a number, or a limit of the rate policy. */
export type NumericKey = NumberSetting | PolicyKey;

export const isNumericKey = (key: string): key is NumericKey => isNumberSetting(key) || isPolicyKey(key);

/** null is off. */
export function numberIn(settings: Settings, key: NumericKey): number | null {
  const value = settings[key];
  return typeof value === 'number' ? value : null;
}

export const numberSpecOf = (key: NumericKey): NumberSpec =>
  isNumberSetting(key) ? NUMBER_SETTINGS[key] : policySpecOf(key);

const policySpecOf = memo((key: PolicyKey): NumberSpec => {
  const cell = policyCellNamed(key) as PolicyCell;
  const isOfValue = cell.measure === 'eve';
  return {
    ...ceiling,
    section: 'Rates',
    label: `Maximum ${policyLabel(cell)}`,
    help: isOfValue ? 'Economic value lost, over its level.' : "A year's NII lost, over that year's NII.",
    slider: [0, isOfValue ? 0.8 : 0.4, 0.005],
    needs: ['curve'],
    canStep: isOfValue,
  };
});

/** The keys of all numbers that can be set, with those of the policy that the settings name. */
export const numericKeysIn = (settings: object): NumericKey[] => [
  ...NUMBER_SETTING_KEYS,
  ...policyCellsIn(settings).map(({ key }) => key),
];

export const NUMBER_SETTING_KEYS = SETTING_KEYS.filter(isNumberSetting);

export const releasedLabelOf = (key: SettingKey): string => SETTINGS[key].releasedAs ?? SETTINGS[key].label;

export const settingKeyOf = (name: string): SettingKey | undefined =>
  SETTING_KEYS.find((key) =>
    [key, SETTINGS[key].label, releasedLabelOf(key)].some((known) => nameKey(known) === nameKey(name)),
  );

const DEFAULTS = Object.fromEntries(SETTING_KEYS.map((key) => [key, SETTINGS[key].default])) as unknown as Settings;

export const workbookSettings = ({ columns, settings }: Pick<Portfolio, 'columns' | 'settings'>): Settings => ({
  ...DEFAULTS,
  horizon: lastMonthNamed(columns) || DEFAULTS.horizon,
  ...settings,
});

const isBalanceDate = (value: unknown) =>
  typeof value === 'string' && isIsoDate(value) && value > '1950' && value < '2200';

/** What a value must be, if it is not. */
export function settingFault(key: SettingKey | PolicyKey, value: unknown): string | null {
  if (isNumericKey(key)) {
    const spec = numberSpecOf(key);
    const [least, most] = spec.range;
    if (value === null) return spec.canBeOff || spec.default === null ? null : 'a number';
    if (typeof value !== 'number' || Number.isNaN(value)) return spec.canBeOff ? 'a number, or off' : 'a number';
    if (spec.values && !(value in spec.values)) return listText(Object.keys(spec.values), 4, 'or');
    if (spec.unit === 'months' && (!Number.isInteger(value) || value < least || value > most)) {
      return `a whole number of months from ${least} to ${most}`;
    }
    if (value < least) return `at least ${numberText(least)}`;
    return value > most ? `at most ${numberText(most)}` : null;
  }
  if (key === 'as_of') return value === null || isBalanceDate(value) ? null : 'a date such as 2026-12-31';
  const { choices } = CHOICE_SETTINGS[key];
  if (!choices) return value === null || typeof value === 'string' ? null : 'text';
  return typeof value === 'string' && Object.hasOwn(choices, value) ? null : listText(Object.keys(choices), 4, 'or');
}

export const OBJECTIVE_LABELS = CHOICES.objective.choices;

export const UNIT_SIZES = { units: 1, thousands: 1e3, millions: 1e6, billions: 1e9 };
