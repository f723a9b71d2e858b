import { memo } from '../../base/memo';
import { nameKey } from '../../base/wording';
import { columnKeyOf, COLUMNS, type ColumnKey } from '../../portfolio/columns';
import { categoryValues, type CategoryKey } from '../../portfolio/spellings';
import { KNOWN_NAMES, nearColumn, nearMiss, type Recognised } from './headers';

// Looser English, Italian, German, French and Spanish words. They are only ever offered, never applied unasked.
// prettier-ignore
const HEADER_WORDS: Partial<Record<ColumnKey, string>> = {
  name: 'account name, category, product, description, line item, item, position, account, instrument, nome, descrizione, prodotto, denominazione, voce, aggregato, bezeichnung, produkt, nom, libellé, nombre, producto',
  product: 'product type, product code, product name, loan type, loan purpose',
  basel_category: 'liquidity category, lcr category, regulatory category',
  maturity_date: 'maturity, final maturity, last repayment date, last payment date, expiry, due date, data scadenza, fälligkeit, date échéance, fecha vencimiento',
  start_date: 'issue month, origination, value date, date, data erogazione, data inizio, startdatum, date début',
  next_reset: 'reset date, repricing date, next fixing',
  remaining_months: 'remaining term, remaining maturity, residual maturity, time to maturity, vita residua, restlaufzeit',
  reset_months: 'reset frequency, repricing frequency, repricing freq',
  side: 'lato, sezione, attivo passivo, lato bilancio, seite, bilanzseite, aktiv passiv, côté, sens, actif passif, lado',
  record_type: 'tipo record, tipo di record, forma tecnica, satzart',
  rate_type: 'tipo tasso, tipo di tasso, zinsart, zinstyp, type de taux, tipo de tasa',
  parameter: 'index, parametro, indice, referenzzins',
  optimize: 'ottimizza, ottimizzare, ottimizzabile, optimieren, optimiser, optimizar',
  repayment: 'amortisation, amortization, amort, rimborso, tipo rimborso, ammortamento, tilgung, tilgungsart, remboursement, amortissement, amortización',
  hqla_level: 'livello hqla, livello, hqla stufe, niveau hqla, nivel hqla',
  opening: 'amount, balance, current balance, due to, owed, exposure, ead, start, book value, carrying value, carrying amount, amortized cost, amortised cost, book, principal, nominal, notional, volume, importo, saldo, consistenza, esposizione, debito residuo, ammontare, betrag, bestand, volumen, encours, montant, importe',
  market_value: 'fair value, fair market value, mkt value, mkt val, market val, fmv, mtm, mark to market, valore di mercato, marktwert, zeitwert, valeur de marché, valor de mercado',
  pledged: 'encumbered, pledge, collateralized, verpfändet, nantis',
  period: 'frequency, frequenza, periodicità, zahlungsfrequenz, périodicité, fréquence, frecuencia',
  maturity_years: 'scadenza anni, durata anni, anni, laufzeit jahre, durée années, plazo años',
  pass_through: 'beta, deposit beta, repricing beta',
 maturity_months: 'term, wam, wal, avg life, average life, laufzeit, durée, plazo, scadenza mesi, durata mesi, mesi, laufzeit monate, durée mois, plazo meses',
  prepayment: 'estinzione anticipata, rimborso anticipato, sondertilgung, remboursement anticipé',
  nii_baseline: 'margine di interesse, margine base, zinsergebnis',
  rate: 'yield, cost of funds, wac, coupon, coupon rate, spread, interest, apr, tasso, zins, zinssatz, taux, tasa, tipo de interés',
  new_rate: 'offering, offered, offer, new rate, new volume, new money, new loan rate, new production, origination rate, origination yield, posted rate, replacement rate, replacement yield, current market rate, new yield, new business yield, new production rate, front book, offer rate, reinvestment, nuovo tasso, tasso nuovo, tasso nuove operazioni, tasso nuova produzione, tasso nuove erogazioni, neugeschäftszins, nouveau taux, taux production nouvelle, nueva tasa',
  duration: 'durata finanziaria, sensibilité, duración',
  shrink: 'minimum, min new business, limite inferiore, minimo, riduzione, untergrenze, borne inférieure, límite inferior',
  growth: 'grow, maximum, max new business, limite superiore, massimo, crescita, obergrenze, wachstum, borne supérieure, croissance, crecimiento, límite superior',
  min_exposure: 'esposizione minima, mindestbestand',
  max_exposure: 'esposizione massima, höchstbestand',
  rwa: 'ponderazione, peso rischio, peso di rischio, risikogewicht, pondération, ponderación',
  cap: 'capitale, quota capitale, patrimonio, kapitalanteil, fonds propres',
  haircut: 'scarto, abschlag, décote, recorte',
  outflow: 'deflusso, deflussi, tasso di deflusso, abfluss, sorties, salidas',
  inflow: 'afflusso, afflussi, tasso di afflusso, zufluss, entrées, entradas',
  asf: 'fattore asf, provvista stabile disponibile, asf faktor',
  rsf: 'fattore rsf, provvista stabile richiesta, rsf faktor',
  baseline: 'scadenze, fälligkeiten, tombées, vencimientos',
};

// prettier-ignore
const VALUE_WORDS: Record<CategoryKey, Record<string, string>> = {
  side: {
    Asset: 'attivo, attività, impieghi, aktiv, actif, activo',
    Liability: 'passivo, passività, raccolta, passiv, passif, pasivo',
    Equity: 'patrimonio, capitale, eigenkapital, fonds propres, capitaux propres',
  },
  line: { Securities: 'investments, bonds', Loans: 'loan, lending', 'Demand deposits': 'non maturity, sight, savings', 'Term deposits': 'time deposits, cds', Borrowings: 'wholesale, debt' },
  rate_type: { Fixed: 'non rate, non interest, fisso, fest, fixe, fijo', Floating: 'variabile, indicizzato, variabel', Mixed: 'misto, gemischt, mixte, mixto' },
  optimize: { yes: 'sì, vero, ja, wahr, oui, vrai, verdadero', no: 'falso, nein, falsch, non, faux' },
  repayment: {
    AtMaturity: 'scadenza, endfällig, in fine, vencimiento',
    LinearAmortization: 'amortising, amortizing, lineare, italiano, quota costante, linéaire, lineal',
    Annuity: 'francese, rata costante, annuität, annuité, francés',
    Schedule: 'piano, tilgungsplan, échéancier, calendario',
  },
  hqla_level: { '1': 'livello 1, stufe 1, niveau 1, nivel 1', '2A': '2a', '2B': '2b', none: 'nessuno, kein, aucun, ninguno' },
};

const keysIn = memo((list: string) => list.split(', ').map(nameKey));

const KNOWN_KEYS = KNOWN_NAMES.map(nameKey);

/** The entries whose words the text contains, the longest first. A short one must be a whole word. */
function keysByWords<Key extends string>(text: string, words: Partial<Record<Key, string>>, whole: boolean): Key[] {
  const wanted = nameKey(text);
  const parts = text.split(/[^\p{L}\d]+/u).map(nameKey);
  const hits = (Object.entries(words) as [Key, string][]).flatMap(([key, list]) =>
    keysIn(list)
      .filter((word) => (whole ? wanted === word : word.length >= 5 ? wanted.includes(word) : parts.includes(word)))
      .map(({ length }) => ({ key, length })),
  );
  return hits.toSorted((a, b) => b.length - a.length).map(({ key }) => key);
}

/** The column whose own name is part of a header, as in "Max growth". A short name must be a whole word. */
function namedWithin(header: string): ColumnKey | undefined {
  const words = header.split(/[^\p{L}]+/u).map(nameKey);
  const whole = nameKey(header);
  const within = KNOWN_KEYS.filter((name) => words.includes(name) || (name.length >= 7 && whole.includes(name)));
  const [longest] = within.toSorted((a, b) => b.length - a.length);
  return longest ? columnKeyOf(longest) : undefined;
}

/** What a header may stand for, the likeliest first. With `strict`, only a slip of the keys or a whole known word counts. */
export function columnsSuggested({ stem, month }: Recognised, strict = false): ColumnKey[] {
  if (month !== null && stem === '') return ['baseline'];
  const saying = (whole: boolean) => keysByWords(stem, HEADER_WORDS, whole);
  const partly = strict ? [] : saying(false);
  // "New yield" has the words of two columns, and is the narrower one.
  const loose = strict ? [] : [...partly.filter((key) => NARROW.includes(key)), namedWithin(stem), ...partly];
  return [nearColumn(stem), ...saying(true), ...loose].filter(
    (key): key is ColumnKey => key !== undefined && canHold(key, month),
  );
}

const NARROW: ColumnKey[] = ['new_rate', 'market_value', 'pledged', 'remaining_months', 'reset_months', 'next_reset'];

export const canHold = (key: ColumnKey, month: number | null): boolean =>
  month === null ? COLUMNS[key].months !== 'only' : COLUMNS[key].months !== undefined;

export const suggestValue = (key: CategoryKey, text: string): string | undefined =>
  nearMiss(text, categoryValues(key)) ?? keysByWords(text, VALUE_WORDS[key], false)[0];
