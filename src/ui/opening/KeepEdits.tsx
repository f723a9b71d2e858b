import { useMemo } from 'react';
import { inSentence, listText } from '../../base/wording';
import { withPolicyRefitted } from '../../planner/suggesting/starter/limits';
import { carryOver, keepOffers } from '../../scenario/carry-over';
import { isBare, lacksOf } from '../../scenario/lacks';
import { overriddenBy } from '../../scenario/parts/parts';
import { Capped } from '../kit/Capped';
import { withFilingSuggested, withFilingUnsuggested } from '../state/filing';
import { changeProject, scenarioOf, setProject, usePortfolio, useProject, useProjectStore } from '../state/project';
import { tellProblem, useView } from '../state/view';

/** It works the suggestions out again itself, so none of them is taken for typed. */
function keep(): void {
  const before = useProjectStore.getState().project;
  if (!before) return;
  const { project, clashing } = keepOffers(withFilingUnsuggested(before));
  if (clashing.length > 0)
    tellProblem(`Your old and new edits clash, so these are left out: ${listText(clashing.map(inSentence), 6)}.`);
  const { portfolio, scenarios } = project;
  setProject(
    portfolio.filing
      ? withFilingSuggested(project)
      : { ...project, scenarios: scenarios.map((one) => withPolicyRefitted(portfolio, one)) },
  );
}

const startFresh = () =>
  changeProject((project) => {
    // The edits on offer may have been what completed the bank.
    if (isBare(lacksOf(project.portfolio, scenarioOf(project).settings)))
      useView.setState({ completing: true, tab: 'Overview' });
    return { ...project, offers: [] };
  });

export function KeepEdits() {
  const offers = useProject((project) => project.offers);
  const portfolio = usePortfolio();
  const { unmatched, replaced, keepsCurve } = useMemo(() => {
    const carried = offers.map((offer) => carryOver(offer, portfolio));
    const scenarios = carried.flatMap((one) => one.scenarios);
    return {
      unmatched: [...new Set(carried.flatMap((one) => one.unmatched))],
      keepsCurve: scenarios.some(({ curve }) => curve),
      replaced: [...new Set(scenarios.flatMap((scenario) => overriddenBy(portfolio, scenario)))],
    };
  }, [offers, portfolio]);
  if (offers.length === 0) return null;
  return (
    <div className="banner" role="status">
      <div>
        <strong>
          Keep the edits and scenarios that you made on {listText([...new Set(offers.map(({ fileName }) => fileName))])}
          ?
        </strong>
        {replaced.length > 0 && ` They would change this workbook's ${listText(replaced, 5)}.`}
        {keepsCurve && ' The yield curve would stay as it was then, until you drop a newer one.'}
        {unmatched.length > 0 && (
          <Capped label="Edits that no longer match">
            These no longer fit the workbook, and would be left out:
            <ul>
              {unmatched.map((text) => (
                <li key={text}>{text}</li>
              ))}
            </ul>
          </Capped>
        )}
      </div>
      <button type="button" className="primary" onClick={keep}>
        Keep my edits
      </button>
      <button type="button" onClick={startFresh}>
        Start fresh
      </button>
    </div>
  );
}
