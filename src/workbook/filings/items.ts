import type { FiledRow } from '../../portfolio/filing';
import type { Line } from '../../portfolio/portfolio';

/**
 * Every item of the Call Report that is read. A sum is a list of codes, with a minus where one is taken off. A bare code
 * is the whole bank's figure under whichever prefix has it, and `A | B` is B where A comes to nothing.
 */
export type Sum = string;

/** Interest, and the quarter's average balance that it was earned on. */
export interface Yield {
  income: Sum;
  average: Sum;
}

export interface RowItems {
  line: Line;
  category?: string;
  /** The standardised risk weight, where it is not the category's. */
  rwa?: number;
  /** Securities are at cost. A row with none is what is left of a total. */
  balance?: Sum;
  fairValue?: Sum;
  yield?: Yield;
  ladders?: LadderName[];
  /** Rows with the same sum share it by their balances. */
  netChargeOffs?: Sum;
}

const on = (income: Sum, average: Sum): Yield => ({ income, average });

const GOVERNMENT = on('RIADB488', 'B558');
const MBS = on('RIADB489', 'B559');
const OTHER_DEBT = on('RIAD4060', 'B560');
const OTHER_LOSSES = 'RIAD4644 RIAD4266 -RIAD4628 -RIAD4267';
const HOMES = on('RIAD4435', 'RCON3465');
const PROPERTY = on('RIAD4436', 'RCON3466');
// Form 051 gives one figure for borrowings and subordinated debt.
const BORROWED = on('RIAD4185 RIADGW44', '3355');

// prettier-ignore
export const ROWS: Record<FiledRow, RowItems> = {
  'Non-interest cash': { line: 'Cash', category: 'reserves', balance: '0081' },
  'Interest-bearing balances': { line: 'Cash', category: 'reserves', balance: '0071', yield: on('RIAD4115', '3381') },
  'Fed funds sold': { line: 'Cash', category: 'loans_financial', rwa: 0.2, balance: 'B987 B989', yield: on('RIAD4020', '3365') },
  Treasuries: { line: 'Securities', category: 'level_1', balance: '0211 1286', fairValue: '0213 1287', yield: GOVERNMENT, ladders: ['bonds'] },
  Agencies: { line: 'Securities', category: 'level_2a', balance: 'HT50 HT52 | 1289 1291 1294 1297', fairValue: 'HT51 HT53 | 1290 1293 1295 1298', yield: GOVERNMENT, ladders: ['bonds'] },
  'Agency MBS': { line: 'Securities', category: 'level_2a', balance: 'G300 G304 HT54 G312 G316 K142 K150 G302 G306 HT56 G314 G318 K144 K152', fairValue: 'G301 G305 HT55 G313 G317 K143 K151 G303 G307 HT57 G315 G319 K145 K153', yield: MBS, ladders: ['passThroughs', 'otherMbs'] },
  'Other MBS': { line: 'Securities', category: 'other_securities', rwa: 0.5, balance: 'G308 G320 K146 K154 G310 G322 K148 K156', fairValue: 'G309 G321 K147 K155 G311 G323 K149 K157', yield: MBS, ladders: ['otherMbs'] },
  Municipals: { line: 'Securities', category: 'other_securities', rwa: 0.3, balance: '8496 8498', fairValue: '8497 8499', yield: OTHER_DEBT, ladders: ['bonds'] },
  'Other debt securities': { line: 'Securities', category: 'other_securities', balance: 'C026 HT58 1737 1742 C989 HT60 1739 1744', fairValue: 'C988 HT59 1738 1743 C027 HT61 1741 1746', yield: OTHER_DEBT, ladders: ['bonds'] },
  'Unrealised AFS result': { line: 'Other assets', category: 'other_assets', rwa: 0 },
  'First-lien mortgages': { line: 'Loans', category: 'mortgages', rwa: 0.5, balance: '5367', yield: HOMES, ladders: ['mortgages'], netChargeOffs: 'RIADC234 -RIADC217' },
  'Home equity': { line: 'Loans', category: 'loans_retail', rwa: 1, balance: '1797 5368', yield: HOMES, ladders: ['loans'], netChargeOffs: 'RIAD5411 RIADC235 -RIAD5412 -RIADC218' },
  'Construction loans': { line: 'Loans', category: 'loans_corporate', balance: 'F158 F159', yield: PROPERTY, ladders: ['loans'], netChargeOffs: 'RIADC891 RIADC893 -RIADC892 -RIADC894' },
  'Commercial property': { line: 'Loans', category: 'loans_corporate', balance: '1420 1460 F160 F161', yield: PROPERTY, ladders: ['loans'], netChargeOffs: 'RIAD3584 RIAD3588 RIADC895 RIADC897 -RIAD3585 -RIAD3589 -RIADC896 -RIADC898' },
  'Commercial and industrial': { line: 'Loans', category: 'loans_corporate', balance: 'RCFD1763 RCFD1764 | 1766 | 1763 1764', yield: on('RIAD4012', 'RCON3387'), ladders: ['loans'], netChargeOffs: 'RIAD4638 -RIAD4608 | RIAD4645 RIAD4646 -RIAD4617 -RIAD4618' },
  'Farm loans': { line: 'Loans', category: 'loans_corporate', balance: '1590', yield: on('RIAD4024', 'RCON3386'), ladders: ['loans'], netChargeOffs: OTHER_LOSSES },
  'Credit cards': { line: 'Loans', category: 'loans_retail', rwa: 1, balance: 'B538', yield: on('RIADB485', 'RCONB561'), netChargeOffs: 'RIADB514 -RIADB515' },
  'Consumer loans': { line: 'Loans', category: 'loans_retail', rwa: 1, balance: 'B539 K137 K207', yield: on('RIADB486', 'RCONB562'), ladders: ['loans'], netChargeOffs: 'RIADK129 RIADK205 -RIADK133 -RIADK206' },
  'Other loans and leases': { line: 'Loans', category: 'loans_corporate', ladders: ['loans'], netChargeOffs: OTHER_LOSSES },
  'Trading and equities': { line: 'Securities', category: 'other_securities', balance: '3545 JA22', yield: on('RIAD4069', '3545 JA22') },
  'Other assets': { line: 'Other assets', category: 'other_assets' },
  'Non-interest deposits': { line: 'Demand deposits', category: 'retail_stable', balance: 'RCON6631' },
  'Interest checking': { line: 'Demand deposits', category: 'retail_stable', balance: 'RCON2215 -RCON6631', yield: on('RIAD4508', 'RCON3485') },
  'Savings and money market': { line: 'Demand deposits', category: 'retail_other', yield: on('RIAD0093', 'RCONB563') },
  'Time deposits to $250k': { line: 'Term deposits', category: 'retail_stable', balance: 'RCON6648 RCONJ473', yield: on('RIADHK03', 'RCONHK16'), ladders: ['smallTime'] },
  'Time deposits over $250k': { line: 'Term deposits', category: 'retail_other', balance: 'RCONJ474', yield: on('RIADHK04', 'RCONHK17'), ladders: ['largeTime'] },
  'Foreign deposits': { line: 'Demand deposits', category: 'operational', balance: 'RCFN2200', yield: on('RIAD4172', 'RCFN3404') },
  'Fed funds bought and repos': { line: 'Borrowings', category: 'financial', balance: 'B993 B995', yield: on('RIAD4180', '3353') },
  'FHLB advances': { line: 'Borrowings', category: 'financial', balance: 'F055 F056 F057 F058', yield: BORROWED, ladders: ['advances'] },
  'Other borrowings': { line: 'Borrowings', category: 'financial', balance: '3190 -F055 -F056 -F057 -F058', yield: BORROWED, ladders: ['borrowings'] },
  'Subordinated debt': { line: 'Borrowings', category: 'debt_issued', balance: '3200', yield: on('RIAD4200', '3200'), ladders: ['subordinated'] },
  'Other liabilities': { line: 'Other liabilities', category: 'other_liabilities' },
  Equity: { line: 'Equity', balance: '3210 3000' },
  'Unused home equity lines': { line: 'Commitments', category: 'undrawn_retail', balance: '3814' },
  'Unused card lines': { line: 'Commitments', category: 'undrawn_retail', rwa: 0, balance: '3815' },
  'Unused property lines': { line: 'Commitments', category: 'undrawn_corporate', balance: 'F164 F165 6550' },
  'Unused commercial lines': { line: 'Commitments', category: 'undrawn_corporate', balance: 'J457 J459 3817' },
  'Unused lines to financials': { line: 'Commitments', category: 'undrawn_financial', balance: 'J458 | PV10 PV11' },
  'Letters of credit': { line: 'Commitments', category: 'undrawn_corporate', balance: '3819 3821 3411' },
  'FHLB capacity': { line: 'Facilities' },
};

/** Rows whose yields together must come to the whole's, since banks sort income and averages less carefully than balances. */
// prettier-ignore
export const POOLS = {
  Securities: on('RIADB488 RIADB489 RIAD4060', 'B558 B559 B560'),
  // Other interest, mostly dividends on FHLB stock, has no balance of its own.
  Loans: on('RIAD4010 RIAD4065 RIAD4518', 'RCON3360 RCFN3360 3484'),
  'Demand deposits': on('RIAD4508 RIAD0093 RIAD4172', 'RCON3485 RCONB563 RCFN3404'),
  'Term deposits': on('RIADHK03 RIADHK04', 'RCONHK16 RCONHK17'),
} satisfies Partial<Record<Line, Yield>>;

/** Amounts by the time to maturity or repricing, and the month at which each bucket ends. An open end is assumed. */
export interface Ladder {
  codes: Sum;
  ends: number[];
  /** Whether what lies beyond five years is repaid in instalments. */
  amortises?: true;
}

// prettier-ignore
const LADDERS_BY_NAME = {
  bonds: { codes: 'A549 A550 A551 A552 A553 A554', ends: [3, 12, 36, 60, 156, 240] },
  passThroughs: { codes: 'A555 A556 A557 A558 A559 A560', ends: [3, 12, 36, 60, 180, 360], amortises: true },
  otherMbs: { codes: 'A561 A562', ends: [48, 180] },
  mortgages: { codes: 'RCONA564 RCONA565 RCONA566 RCONA567 RCONA568 RCONA569', ends: [3, 12, 36, 60, 180, 360], amortises: true },
  loans: { codes: 'A570 A571 A572 A573 A574 A575', ends: [3, 12, 36, 60, 180, 240], amortises: true },
  smallTime: { codes: 'RCONHK07 RCONHK08 RCONHK09 RCONHK10', ends: [3, 12, 36, 60] },
  largeTime: { codes: 'RCONHK12 RCONHK13 RCONHK14 RCONHK15', ends: [3, 12, 36, 60] },
  advances: { codes: 'F055 F056 F057 F058', ends: [12, 36, 60, 120] },
  borrowings: { codes: 'F060 F061 F062 F063', ends: [12, 36, 60, 120] },
  subordinated: { codes: 'G469 G470 G471 G472', ends: [12, 36, 60, 120] },
} satisfies Record<string, Ladder>;

export type LadderName = keyof typeof LADDERS_BY_NAME;
export const LADDERS: Record<LadderName, Ladder> = LADDERS_BY_NAME;

// prettier-ignore
export const TOTALS = {
  assets: '2170',
  liabilities: '2948',
  deposits: 'RCON2200 RCFN2200',
  domesticDeposits: 'RCON2200',
  grossLoans: '2122 2123',
  netLoans: '5369 B528 -3123',
  securities: '1754 1773',
  securitiesAtCost: '1754 1772 -MG95',
  heldToMaturityResult: '1771 -1754',
  pledgedSecurities: '0416',
  pledgedLoans: 'G378',
  uninsured: 'RCON5597',
  consumerDeposits: 'RCONP753 RCONP754 RCONP756 RCONP758',
  swaps: '3450',
  tier1: '8274',
  rwa: 'A223',
  leverageAssets: 'A224',
  electsLeverage: 'LE74',
  optsOutOfAoci: 'P838',
  interestIncome: 'RIAD4107',
  nii: 'RIAD4074',
  otherProfit: 'RIAD4079 -RIAD4093 RIADC216',
  beforeTax: 'RIAD4301',
  tax: 'RIAD4302',
  netIncome: 'RIAD4340',
  dividends: 'RIAD4460 RIAD4470',
  isSubchapterS: 'RIADA530',
} satisfies Record<string, Sum>;

/** The sums that hold in a sound filing. */
// prettier-ignore
export const IDENTITIES: [name: string, total: Sum, parts: Sum][] = [
  ['total assets', '2170', '0081 0071 1773 JA22 B987 B989 5369 B528 -3123 3545 2145 2150 2130 3656 2143 2160 JJ34'],
  ['total liabilities', '2948', 'RCON2200 RCFN2200 B993 B995 3548 3190 3200 2930'],
  ['liabilities and equity', '2170', '2948 3210 3000'],
  ['deposits', 'RCON2200', 'RCON2215 RCON6810 RCON0352 RCON6648 RCONJ473 RCONJ474'],
  ['borrowings', '3190', 'F055 F056 F057 F058 F060 F061 F062 F063'],
  ['loans', '2122', '5369 B528'],
  ['interest income', 'RIAD4107', 'RIAD4010 RIAD4065 RIAD4115 RIADB488 RIADB489 RIAD4060 RIAD4069 RIAD4020 RIAD4518'],
  ['interest expense', 'RIAD4073', 'RIAD4508 RIAD0093 RIADHK03 RIADHK04 RIAD4172 RIAD4180 RIAD4185 RIAD4200 RIADGW44'],
  ['net interest income', 'RIAD4074', 'RIAD4107 -RIAD4073'],
];

/** Items that older forms have under another code. */
export const EARLIER_CODES: Record<string, string | undefined> = { JJ34: '1754' };

export const NAME_ITEM = 'RSSD9017';

/** The files of the bulk download that hold these items. */
// prettier-ignore
export const SCHEDULES = ['RC', 'RCB', 'RCCI', 'RCE', 'RCEI', 'RCK', 'RCL', 'RCM', 'RCO', 'RCRI', 'RI', 'RIA', 'RIBI'];

const CODES = new Set(
  JSON.stringify([ROWS, POOLS, LADDERS, TOTALS, IDENTITIES]).match(/[A-Z\d]{2}\d\d(?=[ "])/g) ?? [],
);

export const isUsed = (item: string): boolean => /^(RC(FD|ON|FN|FA|OA)|RIAD)/.test(item) && CODES.has(item.slice(4));
