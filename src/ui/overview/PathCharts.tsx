import { monthLabels } from '../../base/calendar';
import { percent } from '../../report/format';
import { capitalRatios, hasCapitalRatio } from '../../report/summary';
import { Chart } from '../kit/chart/Chart';
import { Panel } from '../kit/Panel';
import type { Solved } from '../state/results';
import { configurationLines, readingOf, steppedLine } from './lines';

interface Props {
  solved: Solved;
}

const RATIOS = {
  lcr: {
    name: 'LCR',
    formula: 'liquid assets over net outflows',
    room: [0.2, 0.55],
    missing: 'no net outflow',
    lacks: 'outflows',
  },
  nsfr: {
    name: 'NSFR',
    formula: 'available over required stable funding',
    room: [0.09, 0.14],
    missing: 'none required',
    lacks: 'required stable funding',
  },
};

export function RatioChart({ solved, ratio }: Props & { ratio: keyof typeof RATIOS }) {
  const { book, settings, results } = solved.outcome;
  const { name, formula, room, missing, lacks } = RATIOS[ratio];
  const title = `${name} by month`;
  if (!(ratio === 'lcr' ? book.hasLcr : book.hasNsfr)) {
    return (
      <Panel title={title}>
        <p className="empty">
          The workbook has no {lacks}, so the {name} is neither shown nor enforced. A Basel category for each row, on
          the Data tab, switches it on.
        </p>
      </Panel>
    );
  }
  const floor = settings[`${ratio}_min`];
  const centre = floor ?? 1;
  const lines = configurationLines(solved, ({ monthly }) => monthly[ratio], ratio);
  const typical = Math.min(...(results.baseline?.plan?.monthly[ratio] ?? []).map((value) => value ?? 0));
  return (
    <Chart
      {...{ title, missing }}
      note={[
        book.onNewBusiness ? 'new-business approximation' : formula,
        lines.some(({ values }) => values.includes(null)) && `gaps: ${missing}`,
      ]
        .filter(Boolean)
        .join(' · ')}
      measure="percent"
      labels={monthLabels(solved.outcome.settings)}
      series={[...steppedLine('Floor', settings, `${ratio}_min`, floor), ...lines]}
      // Room to drag the floor into, and a ceiling so that one month at 2,000% does not flatten the rest.
      reach={[Math.max(0, centre - room[0]), centre + room[1]]}
      clip={[0, Math.max(2.25 * centre, 2.5, Math.min(1.2 * typical, 5))]}
    />
  );
}

export const MonthlyNiiChart = ({ solved }: Props) => (
  <Chart
    title="NII by month"
    measure={solved.money}
    labels={monthLabels(solved.outcome.settings)}
    series={configurationLines(solved, ({ monthly }) => monthly.nii)}
  />
);

export const MonthlyNimChart = ({ solved }: Props) => (
  <Chart
    title="NIM by month"
    note="annualised"
    measure="percent"
    labels={monthLabels(solved.outcome.settings)}
    series={configurationLines(solved, ({ monthly }) => monthly.nim)}
  />
);

export function CapitalChart({ solved }: Props) {
  const { settings } = solved.outcome;
  if (hasCapitalRatio(settings)) {
    return (
      <Chart
        title="Capital ratio"
        note="capital over RWA"
        measure="percent"
        labels={monthLabels(settings)}
        series={[
          ...steppedLine('Floor', settings, 'capital_ratio', settings.capital_ratio),
          ...configurationLines(solved, capitalRatios, 'capital'),
        ]}
      />
    );
  }
  const lines = configurationLines(
    solved,
    (plan) => readingOf(plan, 'capital')?.value ?? plan.monthly.rwa.map((rwa) => rwa * settings.capital_ratio),
    'capital',
  );
  return (
    <Chart
      title="Capital used"
      note={`RWA × ${percent(settings.capital_ratio)}${settings.capital === null ? ' · no capital given' : ''}`}
      measure={solved.money}
      labels={monthLabels(solved.outcome.settings)}
      series={[
        ...steppedLine(
          settings.retention > 0 ? 'Capital, before earnings' : 'Capital',
          settings,
          'capital',
          settings.capital,
        ),
        ...lines,
      ]}
    />
  );
}
