import { useEffect, useState } from 'react';
import { createPortal, flushSync } from 'react-dom';
import { version } from '../../../package.json';
import { sum } from '../../bank/series';
import { listText } from '../../bank/wording';
import { CONFIGURATION_LABELS } from '../../planner/outcome';
import { realismDoubts } from '../../planner/realism';
import { customLimitText, settingText } from '../../report/assumptions';
import { groupsBySide, monthlySum, openingSum } from '../../report/by-group';
import { fixed, signed } from '../../report/format';
import { LEFT_OUT_OF_MODEL, METHOD_SOURCE, pricedLevers, priceText } from '../../report/summary';
import { editText } from '../../scenario/edits';
import { SETTING_KEYS, SETTINGS } from '../../scenario/settings';
import { Cards } from '../headlines/Cards';
import { ChartSize } from '../kit/chart/ChartCard';
import { NoticeList } from '../kit/NoticeList';
import { Headers, Table } from '../kit/Table';
import { LimitsMap } from '../limits/LimitsMap';
import { ExposureChart } from '../overview/ExposureChart';
import { Bridge } from '../overview/GainCharts';
import { CapitalChart, MonthlyNiiChart, RatioChart } from '../overview/PathCharts';
import { useProject } from '../state/project';
import { useResults, type Solved } from '../state/results';
import { fullest, useGrouping } from '../state/selection';

const PLOT = { width: 322, height: 160 };
const MOST_ROWS = 14;
const MOST_LINES = 10;

/** What prints in place of the dashboard. It exists only while the browser is printing. */
export function CommitteePack() {
  const [printedOn, setPrintedOn] = useState<Date | null>(null);
  useEffect(() => {
    const listening = new AbortController();
    window.addEventListener('beforeprint', () => flushSync(() => setPrintedOn(new Date())), listening);
    window.addEventListener('afterprint', () => setPrintedOn(null), listening);
    return () => listening.abort();
  }, []);
  const solved = useResults((results) => (printedOn ? results.solved : null));
  return solved && printedOn && createPortal(<Pages solved={solved} date={printedOn} />, document.body);
}

function Pages({ solved, date }: { solved: Solved; date: Date }) {
  const origin = useProject((project) => project.origin);
  const { outcome, portfolio, scenario, money } = solved;
  const configuration = fullest(outcome);
  const plan = outcome.results[configuration]?.plan;
  // Paper cannot show that a line is only the last good plan, so it has none.
  const current = {
    ...solved,
    plans: Object.fromEntries(Object.entries(solved.plans).filter(([, shown]) => !shown.isLastGood)),
  };
  const doubts = plan ? realismDoubts(portfolio.aggregates, outcome.book, plan) : [];
  const prices = plan
    ? pricedLevers(outcome, plan, money).flatMap(
        (lever) => priceText(lever, plan, money)?.replace(/^/, () => `${lever.label}: `) ?? [],
      )
    : [];
  const notices = [...origin.notices, ...outcome.notices];
  const changes = [
    ...outcome.limits.map((limit) => `${limit.name}: ${customLimitText(limit, money)}`),
    ...scenario.edits.map(editText),
  ];
  const more = (count: number) =>
    count > MOST_LINES && <p className="note">And {count - MOST_LINES} more, listed in the Excel report.</p>;
  return (
    <article className="pack">
      <ChartSize value={PLOT}>
        <header>
          <h1>New-business plan for {outcome.book.horizon} months</h1>
          <p className="note">
            {origin.fileName} · {scenario.name} · {date.toLocaleDateString('en-GB', { dateStyle: 'long' })}
          </p>
        </header>
        <Cards solved={current} />
        {doubts.length > 0 && <p className="banner">Realism check: this plan {listText(doubts)}.</p>}
        <div className="grid">
          <RatioChart solved={current} ratio="lcr" />
          <RatioChart solved={current} ratio="nsfr" />
          <MonthlyNiiChart solved={current} />
          <CapitalChart solved={current} />
          <ExposureChart solved={current} configuration={configuration} />
          <Bridge solved={current} configuration={configuration} />
        </div>
      </ChartSize>
      {plan && (
        <section className="new-page">
          <h2>The plan: {CONFIGURATION_LABELS[configuration].toLowerCase()}</h2>
          <PlanByGroup solved={solved} />
          <h2>Limits by month</h2>
          <p className="note">Shaded cells bind.</p>
          <LimitsMap plan={plan} money={money} shows="value" mostMonths={12} />
          <h2>What the limits cost</h2>
          <ul className="columns">
            {prices.map((line) => (
              <li key={line}>{line}</li>
            ))}
          </ul>
        </section>
      )}
      <section>
        <h2>Assumptions</h2>
        <ul className="columns">
          {SETTING_KEYS.filter((key) => outcome.settings[key] !== null).map((key) => (
            <li key={key}>
              {SETTINGS[key].label}: {settingText(key, outcome.settings, money)}
            </li>
          ))}
        </ul>
        <ul>
          {changes.slice(0, MOST_LINES).map((line, index) => (
            <li key={index}>{line}</li>
          ))}
        </ul>
        {more(changes.length)}
      </section>
      <section>
        <h2>Notices</h2>
        <NoticeList notices={notices.slice(0, MOST_LINES)} />
        {more(notices.length)}
        <p className="note">{LEFT_OUT_OF_MODEL}</p>
        <p className="note">
          {METHOD_SOURCE} NII Planner {version}.{origin.hash && ` Input SHA-256 ${origin.hash}.`}
        </p>
      </section>
    </article>
  );
}

function PlanByGroup({ solved: { outcome, portfolio, money } }: { solved: Solved }) {
  const { column } = useGrouping(portfolio);
  const { horizon, baseline, openingAssets } = outcome.book;
  const plan = outcome.results[fullest(outcome)]?.plan;
  const scale = money.scaleFor(openingAssets, 6);
  const amount = (value: number) => fixed(value / scale.per, openingAssets / scale.per < 1000 ? 2 : 0);
  const fitting =
    [column, 'Side'].map((by) => groupsBySide(portfolio, by)).find(({ length }) => length <= MOST_ROWS) ?? [];
  if (!plan) return null;
  return (
    <Table
      label="Plan by group"
      head={
        <Headers
          words={2}
          texts={[`In ${scale.name}`, 'Side', 'Opening', 'New business', 'Baseline', 'Difference', 'Closing']}
        />
      }
    >
      {fitting
        .toSorted((a, b) => 'ALE'.indexOf(a.side[0]) - 'ALE'.indexOf(b.side[0]))
        .map(({ label, side, members }) => {
          const [booked, before] = [plan.newBusiness, baseline].map((cells) =>
            sum(monthlySum(cells, members, horizon)),
          );
          return (
            <tr key={label + side}>
              <th scope="row">{label}</th>
              <td className="words">{side}</td>
              {[openingSum(portfolio, members), booked, before].map((value, index) => (
                <td key={index}>{amount(value)}</td>
              ))}
              <td>{signed(amount(booked - before))}</td>
              <td>{amount(monthlySum(plan.exposure, members, horizon)[horizon - 1])}</td>
            </tr>
          );
        })}
    </Table>
  );
}
