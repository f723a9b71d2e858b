import { useMemo, useState } from 'react';
import { listText } from '../../base/wording';
import { fullest, type Plan } from '../../planner/solving/outcome';
import { movedIn, moversOf } from '../../planner/suggesting/moves';
import { gainText, scopeText, surpriseText, thinnerTexts, withForesight } from '../../report/lead';
import { referencePlan } from '../../report/moves';
import { otherSide } from '../../report/other-side';
import { hasAdopted } from '../../scenario/scenario';
import { goToView } from '../shell/go-to-view';
import { useAssessment } from '../state/findings';
import { useResults, type Solved } from '../state/results';
import { isLarge } from '../state/size';
import { tell, tellProblem } from '../state/view';
import { applyFromBanner } from './apply';
import { Approve } from './Approve';

/** The recommendation in three lines, above the plans. */
export function Lead({ solved }: { solved: Solved }) {
  const { outcome } = solved;
  const [plan, over] = [outcome.results[fullest(outcome)]?.plan, referencePlan(outcome)];
  return plan && over ? <Lines solved={solved} plans={[plan, over]} /> : null;
}

function Lines({ solved, plans }: { solved: Solved; plans: Plan[] }) {
  const { portfolio, scenario, outcome, money } = solved;
  const [isAsked, setIsAsked] = useState(false);
  const isWeighed = isAsked || !isLarge(portfolio);
  const { value: assessment, earlier, status } = useAssessment(solved, isWeighed);
  const { balancing } = outcome.book;
  const movers = useMemo(() => moversOf(portfolio, balancing), [portfolio, balancing]);
  const count = movedIn(movers, plans[0], outcome.book).length;
  const surprise = assessment && surpriseText(assessment, outcome, money);
  const isSecond = Boolean(surprise || earlier?.surprised);
  const gain = withForesight(gainText(outcome, plans, money, assessment), portfolio, outcome, isSecond);
  const thinner = assessment ? thinnerTexts(assessment) : [];
  const tighten = () => {
    if (useResults.getState().stale)
      return tellProblem('The plan on screen is not that of the present settings, so no limit was changed.');
    applyFromBanner(assessment?.sameRiskLimits ?? {});
    tell(`The limits are now the ${outcome.reference}'s own worst ratios. Undo takes them back.`);
  };
  return (
    <section className="lead" aria-label="Recommendation">
      <div>
        {surprise && <h2>{surprise}</h2>}
        {earlier?.surprised && <h2 className="muted">Trying the plan that did not see it coming…</h2>}
        {isSecond ? <p>{gain}.</p> : <h2>{gain}</h2>}
        <p>
          {count > 0 && otherSide(portfolio, outcome, plans, money, true)}{' '}
          <span className="muted">{scopeText(count, hasAdopted(scenario))}.</span>
        </p>
        <p className="note">
          {thinner.length > 0 && <span title={thinner.join('; ')}>Thinner: {listText(thinner, 3)}. </span>}
          {assessment?.thinner.length === 0 &&
            count > 0 &&
            `No ratio with a limit${outcome.supplies.paths ? ', nor rate risk,' : ''} is worse than in the ${outcome.reference}, to a tenth of a point.`}
          {!assessment && isWeighed && (status === 'running' ? 'Weighing its risk…' : 'Its risk could not be weighed.')}
          {!isWeighed && (
            <button type="button" className="link accent" onClick={() => setIsAsked(true)}>
              How much of this is more risk?
            </button>
          )}
          {thinner.length > 0 && assessment?.gainAtSameRisk !== null && (
            <button type="button" className="link accent" onClick={tighten}>
              Plan at the same risk
            </button>
          )}
        </p>
      </div>
      <div className="lead-links">
        <button type="button" className="link accent" onClick={() => goToView('Moves')}>
          Best moves
        </button>
        <button type="button" className="link accent" onClick={() => goToView('If we are wrong')}>
          If we are wrong
        </button>
        <Approve solved={solved} />
      </div>
    </section>
  );
}
