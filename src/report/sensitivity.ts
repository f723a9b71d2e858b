import { monthsText, type Dated } from '../base/calendar';
import { groupBy } from '../base/series';
import { inSentence, listText, plural } from '../base/wording';
import type { Sensitivity, WrongCase } from '../planner/explaining/sensitivity';
import { ASSUMPTIONS, type AssumptionKey } from '../scenario/assumptions';
import { byPolicyMeasure, policyCellNamed } from '../scenario/policy';
import { fixed, signed, type Money } from './format';

/** "25 bp higher" */
export function changeText({ assumption, by }: WrongCase): string {
  const { unit, words } = ASSUMPTIONS[assumption];
  const size = fixed(Math.abs(by) * (unit === 'bp' ? 1 : 100), 0, 2);
  return `${size}${unit === '%' ? '' : ' '}${unit} ${words[by < 0 ? 0 : 1]}`;
}

/** "Credit costs 25 bp higher" */
export const caseText = (one: WrongCase): string => `${ASSUMPTIONS[one.assumption].label} ${changeText(one)}`;

export const breaksText = (breaks: WrongCase['breaks'], dated: Dated, most = 2): string =>
  listText(
    breaks.map(({ label, broken }) => `${inSentence(label)} from ${monthsText([broken[0]], dated)}`),
    most,
  );

/** "stress cover", "EVE fall at 3 shocks" */
export const limitNames = (breaks: WrongCase['breaks']): string[] =>
  byPolicyMeasure(breaks).map((group) => {
    if (group[0].key === 'exposure') return "a row's least or most balance";
    const shocks = new Set(group.map(({ key }) => key)).size;
    return shocks > 1
      ? `${policyCellNamed(group[0].key)?.measure.toUpperCase()} fall at ${shocks} shocks`
      : inSentence(group[0].label);
  });

/** Each assumption's cases, the worse first, with the assumption that can take most from the gain on top. */
export const tornadoOf = ({ cases }: Sensitivity): { assumption: AssumptionKey; cases: WrongCase[] }[] =>
  [...groupBy(cases, ({ assumption }) => assumption)]
    .map(([assumption, own]) => ({
      assumption,
      cases: own.toSorted((a, b) => a.gain - b.gain || b.breaks.length - a.breaks.length),
    }))
    .toSorted((a, b) => a.cases[0].gain - b.cases[0].gain);

export const alwaysPays = ({ worst }: Sensitivity['moves'][number]): boolean => worst > 0;

/** How the plan fares, in a few sentences. */
export function sensitivityLines(found: Sensitivity, money: Money): string[] {
  const worst = tornadoOf(found).at(0)?.cases[0];
  if (!worst) return [];
  const breaking = found.cases.filter(({ breaks }) => breaks.length > 0);
  const limits = limitNames(breaking.flatMap(({ breaks }) => breaks));
  const sure = found.moves.filter(alwaysPays).map(({ label }) => label);
  return [
    `At worst the gain is ${signed(money.short(worst.gain))}, with ${inSentence(caseText(worst))}`,
    breaking.length > 0
      ? `A limit breaks in ${breaking.length} of ${plural(found.cases.length, 'case')} unless the plan is changed: ${listText(limits, 3)}`
      : `No limit breaks in any of the ${plural(found.cases.length, 'case')}`,
    ...(found.moves.length === 0
      ? []
      : [sure.length > 0 ? `These pay in every case: ${listText(sure, 4)}` : 'No move pays in every case']),
  ];
}

export const SENSITIVITY_METHOD =
  'The moves are held, and one assumption is changed at a time, for the reference plan too. Cash takes up any difference.';
