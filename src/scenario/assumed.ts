import { doubtId } from '../base/doubt';
import type { Notice } from '../base/notice';
import { sumOf } from '../base/series';
import { inSentence, listText, percentText, plural, quoted } from '../base/wording';
import { categoriesOf } from '../portfolio/categories';
import { LOSSES } from '../portfolio/filing';
import { AGGREGATE, findColumn } from '../portfolio/groups';
import { guessKind } from '../portfolio/kinds';
import { isLineOpen, lineOf, linesOn } from '../portfolio/lines';
import { openingOf, SIGN, type Aggregate, type Group, type Portfolio } from '../portfolio/portfolio';
import type { Edit } from './edits';
import { leversOf, limitOfLever, type Terms } from './levers';
import { byPolicyMeasure, policyCellNamed } from './policy';
import { assumedPolicyIn, typicalPolicyOf } from './typical-limits';

const MOST_ASKED = 3;

/** The largest of those that hold over 1% of assets. */
function weightiest({ aggregates }: Portfolio, rows: Aggregate[]): Aggregate[] {
  const assets = sumOf(aggregates, (row) => (row.side === 'Asset' ? openingOf(row) : 0));
  return rows
    .filter((row) => openingOf(row) > 0.01 * assets)
    .toSorted((a, b) => openingOf(b) - openingOf(a))
    .slice(0, MOST_ASKED);
}

/** What a row is most often, if its name misleads. */
const USUAL = {
  Asset: ['loans_corporate', 'loans_retail', 'mortgages', 'level_1', 'other_securities', 'other_assets'],
  Liability: ['retail_stable', 'retail_other', 'corporate', 'financial', 'other_liabilities'],
};

/** Asks about the categories that were accepted though only guessed. `portfolio` has the edits. */
export function categoryQuestions(portfolio: Portfolio, edits: Edit[]): Notice[] {
  const assumed = new Set(
    edits.flatMap(({ note, field, rows: [test] }) =>
      note === 'assumed' && field === 'basel_category' && test?.column === AGGREGATE ? test.values : [],
    ),
  );
  const isGuessed = (row: Aggregate) => {
    const guess = assumed.has(row.id) && SIGN[row.side] !== 0 && guessKind(row);
    return guess && guess.doubt !== undefined && guess.category === row.category;
  };
  const covers = new Map([...categoriesOf({}, 'basel').values()].map((one) => [one.name, one.covers]));
  return weightiest(portfolio, portfolio.aggregates.filter(isGuessed)).map(({ id, side, category = '' }) => ({
    level: 'warning',
    message: `${quoted(id)} is only guessed to be ${inSentence(covers.get(category) ?? '')}, which sets its liquidity and risk weight. What is it?`,
    doubt: {
      id: doubtId('category', id),
      answers: [...new Set([category, ...USUAL[side === 'Asset' ? side : 'Liability']])].map((key) => ({
        key,
        label: covers.get(key) ?? key,
        change: { edits: [{ row: id, field: 'basel_category', value: key }] },
      })),
    },
  }));
}

/** Asks for the line of rows that nothing places, once a limit or an event selects by line. */
export function lineQuestions(portfolio: Portfolio, groups: Group[]): Notice[] {
  if (!groups.flat().some(({ column }) => findColumn(portfolio, column)?.key === 'line')) return [];
  return weightiest(portfolio, portfolio.aggregates.filter(isLineOpen)).map((row) => ({
    level: 'warning',
    message: `Nothing tells the line of ${quoted(row.id)}, so limits and events count it under ${lineOf(row)}. Which is it?`,
    doubt: {
      id: doubtId('line', row.id),
      answers: linesOn(row).map((line) => ({
        key: doubtId('', line),
        label: line,
        change: { edits: [{ row: row.id, field: 'line', value: line }] },
      })),
    },
  }));
}

/** Those of the suggested limits that had to give way to the bank as it is. */
const easedIn = (bank: Portfolio, terms: Terms, keys: string[]) =>
  (keys.length > 0 ? leversOf(terms) : [])
    .map((lever) => ({ ...lever, typical: typicalPolicyOf(bank).get(lever.key) ?? NaN }))
    .filter(({ key, value, typical, relax = 1 }) => keys.includes(key) && relax * (value - typical) > 0);

/** null if none did. */
export function breachesText(bank: Portfolio, terms: Terms, keys: string[]): string | null {
  const worstFirst = easedIn(bank, terms, keys).toSorted(
    (a, b) => Math.abs(b.value - b.typical) - Math.abs(a.value - a.typical),
  );
  const eased = byPolicyMeasure(worstFirst).map(([{ label, value, typical }, ...others]) => {
    const also = others.length > 0 ? `, and at ${plural(others.length, 'other shock')}` : '';
    return `${inSentence(label.replace(/^M(in|ax)imum |, maximum$/, ''))} (${percentText(Number(value.toFixed(3)))} against ${percentText(typical)}${also})`;
  });
  return eased.length > 0
    ? `As it stands, the bank breaks a typical policy: ${listText(eased, 4)}. Plans are kept no worse than that.`
    : null;
}

const BREACH = 'typical-policy';

export const isBreachQuestion = ({ doubt }: Notice): boolean => doubt?.id.startsWith(BREACH) ?? false;

/** Such a question tells of the bank itself, and casts no doubt on how it was read. */
export const isDanger = (notice: Notice): boolean => notice.doubt?.id === LOSSES || isBreachQuestion(notice);

const ADVICE = ' Type in your own limits if you have them.';

/** It is asked again when another kind of limit gives way. */
export function breachQuestions(bank: Portfolio, terms: Terms, assumed: string[] | undefined): Notice[] {
  const keys = assumedPolicyIn(assumed);
  const text = breachesText(bank, terms, keys);
  const kinds = easedIn(bank, terms, keys).map(
    ({ key }) => policyCellNamed(key)?.measure ?? limitOfLever(key)?.name ?? key,
  );
  const answers = [{ key: 'no-worse', label: 'Plan at no worse than today' }];
  const doubt = { id: doubtId(BREACH, ...new Set(kinds)), answers };
  return text ? [{ level: 'warning', message: text + ADVICE, doubt }] : [];
}

/** Which limits gave way, without the advice that goes with the question. */
export const breachesAmong = (notices: Notice[]): string[] =>
  notices.filter(isBreachQuestion).map(({ message }) => message.replace(ADVICE, ''));
