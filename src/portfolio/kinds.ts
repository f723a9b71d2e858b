import { maturityOf, openingOf, type Aggregate } from './portfolio';

/** How freely a plan may move a kind of business. */
export type Pace = 'reserves' | 'securities' | 'lending' | 'sight' | 'term deposits' | 'wholesale' | 'fixed';

/** A kind of business that most banks have, with its typical terms. */
export interface Kind {
  category: string;
  pace: Pace;
  /** 0 is no maturity. */
  months: number;
  repayment?: Aggregate['repayment'];
  isFloating?: boolean;
  /** For deposits with no maturity. */
  deposit?: { pass_through: number; core_share: number; core_months: number };
}

const kind = (category: string, pace: Pace, months = 0, more: Partial<Kind> = {}): Kind => ({
  category,
  pace,
  months,
  ...more,
});
const annuity = { repayment: 'Annuity' } as const;
const linear = { repayment: 'LinearAmortization' } as const;
const core = (pass_through: number, core_share: number, core_months: number) => ({
  deposit: { pass_through, core_share, core_months },
});

/** Words in English, Italian, German, French and Spanish, without accents. The first that fits wins, so the narrow ones come first. */
// prettier-ignore
const ASSETS: [RegExp, Kind][] = [
  [/allowance|provision|loss reserve|reserve for|\balll?\b.*loss|\bacl\b|impairment|non.?(accrual|perform)|\bnpl|sofferenz|wertberichtig/, kind('other_assets', 'fixed')],
  [/premises|buildings?$|(?<!lease[sd]? )equipment$|furniture|ncusif|fixed assets|goodwill|intangib|accrued|deferred|\bboli\b|life insurance|\boreo\b|foreclos|real estate owned|(fhlb|frb|restricted).*stock|other assets|property,? (plant|and equip)|immobilizz|sachanlag|sonstige (aktiva|verm)|altre attivit|autres actifs|otros activos/, kind('other_assets', 'fixed')],
  [/\bcash\b|overnight|reserve|central bank|\bfed\b(?! funds)|\becb\b|bank of england|vault|\bcassa|riserv|kasse|zentralbank|caisse|banque centrale|\bcaja|efectivo|banco central/, kind('reserves', 'reserves')],
  [/interbank|(due|loans?|advances|balances?|deposits?) (from|to|with|at|in) (other )?(banks|credit inst|financ|corporate credit)|fed(eral)? funds|reverse repo|resell|placement|nostro|banche|kreditinstitut|etablissements|entidades de credito/, kind('loans_financial', 'securities', 3, { isFloating: true })],
  [/\bbills?\b|\bbot\b/, kind('level_1', 'securities', 6)],
  [/treasur|government|sovereign|govt|gilt|\bbunds?\b|\bbtp|\boat\b|ginnie|gnma|supranational|titoli di stato|staats|d.etat|deuda publica/, kind('level_1', 'securities', 48)],
  [/\br?mbs\b|\bcmos?\b|mortgage.backed/, kind('level_2a', 'securities', 180, annuity)],
  [/agenc|\bgse\b|covered|pfandbrief/, kind('level_2a', 'securities', 60)],
  [/muni(?!.*loan)|corporate (bond|sec|debt)|state and/, kind('level_2b', 'securities', 84)],
  [/\bbonds?\b|securit|invest(?!.*(loan|propert))|\babs\b|\bclo\b|titoli|obbligaz|wertpapier|schuldversch|depot a|anleihe|titres|obligations|valores|bonos/, kind('other_securities', 'securities', 60)],
  [/construction|development|\bland\b|bridg/, kind('loans_corporate', 'lending', 18, { isFloating: true })],
  [/commercial (real|mortgage|propert)|\bcre\b|multi.?family|farmland/, kind('loans_corporate', 'lending', 60)],
  [/heloc|home equity/, kind('mortgages', 'lending', 120, { ...annuity, isFloating: true })],
  [/mortgage|residential|home loan|housing|1.4 family|buy.to.let|mutu[io]|hypothek|baufinanz|wohn|immobili|habitat|hipotec|vivienda/, kind('mortgages', 'lending', 300, annuity)],
  [/\bcards?\b|\bvisa\b|overdraft|revolv|lines? of credit|scopert|kontokorrent|decouvert|tarjeta/, kind('loans_retail', 'lending')],
  [/trade|factoring|invoice|anticip/, kind('trade_finance', 'lending', 3)],
  [/consum|\bauto|\bcar\b|vehicle|personal|student|retail|instal|member|signature|small.business|\bsme\b|\bsba\b|konsum|ratenkredit|privat|particuli/, kind('loans_retail', 'lending', 60, annuity)],
  [/commercial|corporate|business|c ?& ?i|industrial|agri|leas|syndicat|public|imprese|firmen|unternehm|entreprise|empresa/, kind('loans_corporate', 'lending', 48, linear)],
];

// prettier-ignore
const LIABILITIES: [RegExp, Kind][] = [
  [/other liab|equity|rucklage|fonds fur allg|accrued|payables?$|provision|deferred|\btax|pension|altre passivit|ruckstell|sonstige (passiva|verbind)|autres passifs|otros pasivos/, kind('other_liabilities', 'fixed')],
  [/central bank|tltro|\becb\b|\btfsme|discount window|\bbtfp|zentralbank|banque centrale|banco central|\bbce\b/, kind('central_bank', 'wholesale', 24, { isFloating: true })],
  [/fhlb|home loan bank|advances/, kind('financial', 'wholesale', 24)],
  [/commercial paper|\bcp\b/, kind('debt_issued', 'wholesale', 6)],
  [/interbank|(due|deposits?) (to|from|by) (other )?(banks|credit inst)|fed(eral)? funds|\brepos?\b|repurchase|borrow|wholesale|broker|banche|kreditinstitut|etablissements|entidades de credito/, kind('financial', 'wholesale', 6)],
  [/^(?!.*(fixed.rate|savings|retail) bond).*(\bbonds?\b|\bnotes?\b|debt|debenture|senior|covered|subordin|\bpibs\b|permanent interest|tier 2|\bmtn|trust preferred|issued|obbligaz|pfandbrief|schuldversch|anleihe|obligations|bonos)/, kind('debt_issued', 'wholesale', 60)],
  [/(corporate|business|commercial|public|jumbo|imprese|firmen).*(term|time|\bcds?\b|vincol|festgeld)/, kind('corporate', 'term deposits', 6)],
  [/\bcds?\b|certificate|\bterm|\btime\b|fixed|notice|\bira\b|bond|vincol|festgeld|spar(kassen)?brief|plazo/, kind('retail_other', 'term deposits', 12)],
  [/corporate|business|commercial|public|municipal|imprese|firmen|entreprise|empresa/, kind('corporate', 'sight', 0, core(0.6, 0.4, 48))],
  [/saving|money market|\bmmd?a\b|easy access|instant|\bisas?\b|regular share|risparmio|spar|tagesgeld|epargne|livret|ahorro/, kind('retail_other', 'sight', 0, core(0.5, 0.5, 72))],
  [/checking|current|demand|sight|transaction|\bdda\b|\bnow\b|draft|non.?interest|corrent|a vista|giro|sicht|a vue|courant|la vista|corriente/, kind('retail_stable', 'sight', 0, core(0.2, 0.8, 96))],
];

/** What a row most likely is, by its name and then its own labels. `isDoubtful` says that no word told. */
export function guessKind(row: Aggregate): Kind & { isDoubtful: boolean } {
  const isAsset = row.side === 'Asset';
  if (isAsset && openingOf(row) < 0) return { ...kind('other_assets', 'fixed'), isDoubtful: false };
  const texts = [row.name, [row.recordType, ...row.other].filter((cell) => typeof cell === 'string').join(' ')];
  for (const text of texts.map((one) => one.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase())) {
    const found = (isAsset ? ASSETS : LIABILITIES).find(([words]) => words.test(text));
    if (found) return { ...found[1], isDoubtful: false };
  }
  const bearsInterest = Boolean(row.numbers.rate ?? row.numbers.nii_baseline);
  const category = isAsset
    ? bearsInterest
      ? 'loans_corporate'
      : 'other_assets'
    : bearsInterest
      ? 'retail_other'
      : 'other_liabilities';
  return { ...kindOf(category, row), isDoubtful: true };
}

/** The typical business of a category. Deposits are told apart by whether the row matures. */
export function kindOf(category: string, row?: Aggregate): Kind {
  const kinds = [...ASSETS, ...LIABILITIES].map(([, one]) => one).filter((one) => one.category === category);
  const fits = kinds.filter(({ months }) => row && months > 0 === maturityOf(row) > 0);
  return (
    (row?.side === 'Liability' && fits.at(-1)) ||
    (kinds.findLast(({ months }) => months > 0) ??
      kinds.at(-1) ??
      (category === 'operational' ? kind(category, 'sight') : kind(category, 'lending', 60)))
  );
}
