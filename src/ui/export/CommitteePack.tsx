import { useEffect, useState } from 'react';
import { createPortal, flushSync } from 'react-dom';
import { version } from '../../../package.json';
import { dateText } from '../../base/calendar';
import { plural } from '../../base/wording';
import { fullest } from '../../planner/solving/outcome';
import { customLimitText, isInPlay, settingText, whatIfLines } from '../../report/assumptions';
import { withTightestOfPolicy } from '../../report/policy-table';
import { leftOutText, METHOD_SOURCE } from '../../report/summary';
import { openQuestions } from '../../scenario/answers';
import { isDanger } from '../../scenario/assumed';
import { editLines } from '../../scenario/edits';
import { policyInForce } from '../../scenario/policy';
import { SETTING_KEYS, SETTINGS } from '../../scenario/settings';
import { ChartSize } from '../kit/chart/ChartCard';
import { NoticeList } from '../kit/NoticeList';
import { fittingPeriod, LimitsMap, limitsTitle, TIGHTEST_MONTH } from '../limits/LimitsMap';
import { Bridge } from '../overview/GainCharts';
import { MonthlyNiiChart } from '../overview/PathCharts';
import { PlanAgainstActual } from '../plan/ReviewView';
import { Statements } from '../plan/StatementsView';
import { useReview } from '../state/approval';
import { usePortfolio, useProject } from '../state/project';
import { useResults, type Solved } from '../state/results';
import { useGrouping } from '../state/selection';
import { forPrint } from '../state/settling';
import { PackLiquidity } from './PackLiquidity';
import { PackRateRisk } from './PackRateRisk';
import { PackScenarios, ScenarioSolver } from './PackScenarios';
import { RecommendationPage, SensitivitySolver } from './RecommendationPage';
import { PackPrices } from './PackPrices';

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
  return (
    <>
      <ScenarioSolver />
      <SensitivitySolver />
      {solved && printedOn && createPortal(<Pages solved={forPrint(solved)} date={printedOn} />, document.body)}
    </>
  );
}

function Pages({ solved, date }: { solved: Solved; date: Date }) {
  const origin = useProject((project) => project.origin);
  const workbook = usePortfolio();
  const { column } = useGrouping(solved.portfolio);
  const review = useReview();
  const answers = useProject((project) => project.answers);
  const stale = useResults((results) => results.stale);
  const { outcome, portfolio, scenario, money } = solved;
  const configuration = fullest(outcome);
  const plan = outcome.results[configuration]?.plan;
  // Paper cannot show that a line is only the last good plan, so it has none.
  const current = {
    ...solved,
    plans: Object.fromEntries(Object.entries(solved.plans).filter(([, shown]) => !shown.isLastGood)),
  };
  const { settings, book } = outcome;
  const period = fittingPeriod(book.horizon);
  // How the file was read is the analyst's business. The committee hears only of what is still in doubt.
  const notices = outcome.notices.filter(({ level, sheet, doubt }) => level === 'warning' && !sheet && !doubt);
  const doubts = openQuestions([...origin.notices, ...outcome.notices], answers).filter(
    (question) => !isDanger(question),
  ).length;
  const changes = [
    ...outcome.limits.map((limit) => `${limit.name}: ${customLimitText(limit, money)}`),
    ...whatIfLines(workbook, scenario, money).map((line) => line.join(': ')),
    ...editLines(scenario.edits, settings),
  ];
  const more = (count: number) =>
    count > MOST_LINES && <p className="note">And {count - MOST_LINES} more, listed in the Excel report.</p>;
  return (
    <article className="pack">
      <ChartSize value={PLOT}>
        <header>
          <h1>
            New-business plan for {book.horizon} months{settings.as_of && ` from ${dateText(settings.as_of)}`}
          </h1>
          <p className="note">
            {origin.fileName} · {scenario.name} · {date.toLocaleDateString('en-GB', { dateStyle: 'long' })}
          </p>
        </header>
        {stale && (
          <p className="banner problem">
            The settings on screen have no result. These pages show the last ones that had, as listed under Assumptions.
          </p>
        )}
        {doubts > 0 && (
          <p className="banner">
            {plural(doubts, 'question')} about the inputs, which could change these figures, had no answer yet.
          </p>
        )}
        <RecommendationPage solved={current} />
        {review && (
          <section className="own-page">
            <h2>Last month against plan</h2>
            <PlanAgainstActual review={review} money={money} />
          </section>
        )}
        {plan && (
          <section className="grid">
            <Bridge solved={current} configuration={configuration} />
            <MonthlyNiiChart solved={current} />
          </section>
        )}
        {plan && (
          <section>
            <h2>Statements</h2>
            <div>
              <Statements solved={current} months={12} {...{ configuration, column }} />
            </div>
          </section>
        )}
        {plan && <PackPrices solved={current} plan={plan} />}
        <PackLiquidity solved={current} />
        <PackRateRisk solved={current} />
      </ChartSize>
      <PackScenarios solved={solved} />
      {/* One section, so that the last page is never a few lines alone. */}
      <section>
        {plan && (
          <>
            <h2>{limitsTitle(period)}</h2>
            <p className="note">
              Shaded cells bind.
              {policyInForce(settings).length > 2 && ' Of the rate policy, these are the tightest limits.'}
              {period > 1 && ` ${TIGHTEST_MONTH} The Excel report has every month.`}
            </p>
            <LimitsMap
              plan={{ ...plan, limits: withTightestOfPolicy(plan.limits) }}
              settings={settings}
              money={money}
              shows="value"
              months={period}
            />
          </>
        )}
        <h2>Assumptions</h2>
        <ul className="columns">
          {SETTING_KEYS.filter((key) => isInPlay(key, outcome)).map((key) => (
            <li key={key}>
              {SETTINGS[key].label}: {settingText(key, settings, money)}
              {scenario.assumed?.includes(key) && ' (assumed)'}
            </li>
          ))}
        </ul>
        <ul>
          {changes.slice(0, MOST_LINES).map((line, index) => (
            <li key={index}>{line}</li>
          ))}
        </ul>
        {more(changes.length)}
        <h2>{notices.length > 0 ? 'Cautions and scope' : 'Scope'}</h2>
        <NoticeList notices={notices.slice(0, MOST_LINES)} />
        {more(notices.length)}
        <p className="note">{leftOutText(portfolio, outcome)}</p>
        <p className="note">
          {METHOD_SOURCE} NII Planner {version}.{origin.hash && ` Input SHA-256 ${origin.hash}.`}
        </p>
      </section>
    </article>
  );
}
