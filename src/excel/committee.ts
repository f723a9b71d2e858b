import { LADDER_BUCKETS } from '../bank/liquidity/ladder';
import { pathLabel, SHOCK_KEYS } from '../bank/rates/shocks';
import { monthLabels } from '../base/calendar';
import { sumOf } from '../base/series';
import { periodsBy } from '../base/spans';
import {
  CONFIGURATION_LABELS,
  CONFIGURATIONS,
  type Configuration,
  type Outcome,
  type Plan,
} from '../planner/solving/outcome';
import { tellingColumn } from '../portfolio/groups';
import type { Portfolio } from '../portfolio/portfolio';
import { groupsOf } from '../report/by-group';
import type { Money } from '../report/format';
import { WORTH_METHOD } from '../report/moves';
import { OUTLIER_LABELS, OUTLIER_SCOPE, outlierTests, repricingTable, worstEve, worstNii } from '../report/rates';
import { recommendationOf, type Findings } from '../report/recommendation';
import { besideIn, periodLabel, statementsOf } from '../report/statements';
import type { OutputCell, OutputSheet } from '../report/table';
import type { Scenario } from '../scenario/scenario';

/** The report's subject, with the rows as they are planned. */
export interface SheetSubject {
  portfolio: Portfolio;
  outcome: Outcome;
  money: Money;
  amount: (value: number | null) => OutputCell;
}

export const ratioCell = (value: number | null): OutputCell => ({ value, format: '0.0%' });
export const rateCell = (value: number | null): OutputCell => ({ value, format: '0.00%' });

/** The configurations that have a plan, in order. */
export const labelledPlans = ({ results }: Outcome): { label: string; plan: Plan }[] =>
  CONFIGURATIONS.flatMap((key) =>
    results[key]?.plan ? [{ label: CONFIGURATION_LABELS[key], plan: results[key].plan }] : [],
  );

/** Sections under bold headings, a blank row apart. */
export function sectioned(name: string, sections: OutputCell[][][], more: Partial<OutputSheet>): OutputSheet {
  const rows = sections.flatMap((section) => [...section, []]);
  return { name, rows, headings: sections.map(([heading]) => rows.indexOf(heading)), ...more };
}

export function recommendationSheet(subject: SheetSubject & { scenario: Scenario }, findings: Findings): OutputSheet {
  const { dangers, lead, scope, moves, remainder, sections: lists } = recommendationOf(subject, findings);
  const sections: OutputCell[][][] = [
    [['Read first', null], ...dangers.map((line) => [line])],
    [['Recommendation', null], ...lead.map((line) => [line])],
    [
      [scope, 'Worth'],
      ...moves.map(({ sentence, worth }) => [sentence, subject.amount(worth)]),
      ...(moves.length > 0 ? [remainder, WORTH_METHOD].flatMap((text) => (text ? [[text]] : [])) : []),
    ],
    ...lists.map(({ title, lines }) => [[title, null], ...lines.map((line) => [line])]),
  ];
  return sectioned(
    'Recommendation',
    sections.filter(({ length }) => length > 1),
    { widths: [115, 16], wraps: true, figuresFrom: 1 },
  );
}

/** One sheet a statement: by year, by quarter and by month, each line beside the reference plan's. */
export function statementSheets({ portfolio, outcome, amount }: SheetSubject): OutputSheet[] {
  const { settings, results, reference } = outcome;
  const keys = [...new Set([CONFIGURATIONS.findLast((key) => results[key]?.plan), reference])].filter(
    (key) => key && results[key]?.plan,
  ) as Configuration[];
  const column = tellingColumn(portfolio);
  const cells = { amount, ratio: ratioCell, rate: rateCell };
  const views = (
    [
      [12, 'By year'],
      [3, 'By quarter'],
      [1, 'By month'],
    ] as const
  ).map(([months, title]) => ({
    head: [
      title,
      'Plan',
      'Today',
      ...periodsBy(settings.horizon, months).map((span) => periodLabel(span, months, settings)),
    ],
    plans: keys.map((key) => statementsOf(portfolio, outcome, results[key]?.plan as Plan, column, months)),
  }));
  return (views[0].plans[0] ?? []).map(({ title }, at) =>
    sectioned(
      title === 'Ratios' ? 'Key ratios' : title,
      views.map(({ head, plans }) => [
        head,
        ...plans[0][at].rows.flatMap((row, line) =>
          plans.map((plan, which) => [
            row.label,
            CONFIGURATION_LABELS[keys[which]],
            ...besideIn(plan, title, row, line).map(cells[row.unit]),
          ]),
        ),
      ]),
      { widths: [30, 16, 15], frozenColumns: 2, figuresFrom: 2 },
    ),
  );
}

export function rateRiskSheets({ portfolio, outcome, amount }: SheetSubject): OutputSheet[] {
  const { settings, supplies, book } = outcome;
  if (!supplies.paths) return [];
  const plans = labelledPlans(outcome);
  const months = monthLabels(settings);
  const nii = [
    ['Change in NII', 'Plan', 'Worst year, over capital', null, ...months],
    ...plans.flatMap(({ label, plan }) =>
      Object.entries(plan.deltaNii).map(([path, changes]) => [
        pathLabel(path),
        label,
        ratioCell(worstNii(plan, path, outcome).share),
        null,
        ...changes.map(amount),
      ]),
    ),
  ];
  const { groups, totals } = repricingTable(book, portfolio);
  const column = tellingColumn(portfolio);
  const ofCurve: OutputCell[][][] = [
    [
      ['Indicative outlier test', 'Shock', 'Fall, over capital', 'Threshold'],
      ...outlierTests(outcome).map(({ test, shock, fall, threshold }) => [
        OUTLIER_LABELS[test],
        pathLabel(shock),
        ratioCell(fall),
        ratioCell(threshold),
      ]),
      [OUTLIER_SCOPE],
    ],
    [
      ['Change in EVE', 'Plan', 'Worst month, over capital', 'Today', ...months],
      ...plans.flatMap(({ label, plan }) =>
        SHOCK_KEYS.map((shock) => [
          pathLabel(shock),
          label,
          ratioCell(worstEve(plan, shock, outcome).share),
          ...(plan.deltaEve[shock] ?? []).map(amount),
        ]),
      ),
    ],
    [
      ['Change in EVE today, by group', null, ...SHOCK_KEYS.map(pathLabel)],
      ...groupsOf(portfolio, column).map(({ label, members }) => [
        label,
        null,
        ...SHOCK_KEYS.map((_, at) => amount(sumOf(members, (k) => book.value[k * SHOCK_KEYS.length + at]))),
      ]),
    ],
    [
      ['Repricing gap today', null, ...LADDER_BUCKETS],
      ...[...groups, ...totals].map(({ label, values }) => [label, null, ...values.map(amount)]),
    ],
  ];
  return [
    sectioned('Rate risk', [...(supplies.curve ? ofCurve : []), nii], { widths: [36, 16, 25, 14], figuresFrom: 2 }),
  ];
}
