import { useEffect, useState } from 'react';
import { createPortal, flushSync } from 'react-dom';
import { version } from '../../../package.json';
import { listText } from '../../base/wording';
import { CONFIGURATION_LABELS } from '../../planner/outcome';
import { realismDoubts } from '../../planner/realism';
import { customLimitText, settingText } from '../../report/assumptions';
import { LEFT_OUT_OF_MODEL, METHOD_SOURCE, pricedLevers } from '../../report/summary';
import { editText } from '../../scenario/edits';
import { SETTING_KEYS, SETTINGS } from '../../scenario/settings';
import { Cards } from '../headlines/Cards';
import { ChartSize } from '../kit/chart/ChartCard';
import { NoticeList } from '../kit/NoticeList';
import { priceSentence, useSliderKinks } from '../limits/kinks';
import { LimitsMap } from '../limits/LimitsMap';
import { ExposureChart } from '../overview/ExposureChart';
import { Bridge } from '../overview/GainCharts';
import { CapitalChart, MonthlyNiiChart, RatioChart } from '../overview/PathCharts';
import { useProject } from '../state/project';
import { useResults, type Solved } from '../state/results';
import { fullest } from '../state/selection';
import { PlanSummary } from './PlanSummary';

const PLOT = { width: 322, height: 170 };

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
  const { kinks } = useSliderKinks();
  const stale = useResults((results) => results.stale);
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
        (lever) =>
          priceSentence(lever, plan, money, kinks.get(lever.key))?.replace(/^/, () => `${lever.label}: `) ?? [],
      )
    : [];
  const notices = [...origin.notices, ...outcome.notices];
  const changes = [
    ...outcome.limits.map((limit) => `${limit.name}: ${customLimitText(limit, money)}`),
    ...scenario.edits.map((edit) => editText(edit, outcome.settings)),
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
        {stale && (
          <p className="banner problem">
            The settings on screen have no result. These pages show the last ones that had, as listed under Assumptions.
          </p>
        )}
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
          <PlanSummary solved={solved} plan={plan} />
          <h2>Limits by month</h2>
          <p className="note">Shaded cells bind.{outcome.book.horizon > 12 && ' The Excel report has every month.'}</p>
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
        <h2>{notices.length > 0 ? 'Notices and scope' : 'Scope'}</h2>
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
