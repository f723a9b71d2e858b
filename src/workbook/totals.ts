import { nameKey } from '../bank/wording';

const TOTAL =
  /(?<!\p{L})(?:(?:sub|sous|grand)[- ]?)?(?:tota(?:l[eist]?|les|al|ux)|(?:zwischen|bilanz|gesamt)?summe|(?:ins)?gesamt|somme|somma|suma|soma|summa|sum|razem|ogółem|celkem|spolu|összesen|yhteensä|i alt|toplam|ukupno|итого|всего|σύνολο)(?!\p{L})|[合小总總][计計]|[합소]계/iu;

export const mentionsTotal = (text: string): boolean => TOTAL.test(text);

/** "Total" or "Total assets", but not "Total return swaps". */
export const isOnlyTotal = (text: string): boolean =>
  TOTAL.test(text) &&
  /^(|assets?|liabilit(y|ies)(andequity)?|equity|attiv[oi]|passiv[oia]|attivita|passivita|aktiva|actifs?|passifs?|activos?|pasivos?|general[e]?)$/.test(
    nameKey(text.replace(TOTAL, '')),
  );

const LOOK_BACK = 3000;

/** The rows read so far, to tell a total from a row of its own. */
export class RunningSums {
  private readonly amounts: number[] = [];
  private readonly bySide = { Asset: 0, Liability: 0, Equity: 0 };

  add(side: keyof RunningSums['bySide'], amount: number): void {
    this.amounts.push(amount);
    this.bySide[side] += amount;
  }

  /** Whether the amount is the sum of the last `fewest` rows or more, or of whole sides. */
  explain(amount: number, fewest: number): boolean {
    const { Asset, Liability, Equity } = this.bySide;
    const equals = (total: number) => amount !== 0 && Math.abs(total - amount) <= 1e-6 * Math.abs(amount);
    if (this.amounts.length < fewest) return false;
    if ([Asset, Liability, Liability + Equity, Asset - Liability, Asset + Liability + Equity].some(equals)) return true;
    let total = 0;
    for (let count = 1; count <= Math.min(this.amounts.length, LOOK_BACK); count++) {
      total += this.amounts[this.amounts.length - count];
      if (count >= fewest && equals(total)) return true;
    }
    return false;
  }
}
