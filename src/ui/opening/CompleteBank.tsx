import { useMemo, useState } from 'react';
import { InputError, type Notice } from '../../base/notice';
import { listText, plural } from '../../base/wording';
import { likelyRules } from '../../planner/suggesting/starter/limits';
import {
  NO_CORRECTIONS,
  starterFor,
  withStarter,
  type Corrections,
  type Starter,
} from '../../planner/suggesting/starter/starter';
import type { Portfolio } from '../../portfolio/portfolio';
import { breachesText } from '../../scenario/assumed';
import { lackingWords, lacksOf } from '../../scenario/lacks';
import { limitsOf, settingsOf, type Scenario } from '../../scenario/scenario';
import type { Rules } from '../../scenario/typical-limits';
import { NoticeList } from '../kit/NoticeList';
import { Panel } from '../kit/Panel';
import { Segmented } from '../kit/Segmented';
import { changeScenario, scenarioOf, usePlanned, usePortfolio, useProject } from '../state/project';
import { showView, tell, tellProblem, useView } from '../state/view';
import { SuggestedRows } from './SuggestedRows';
import { SuggestedSettings } from './SuggestedSettings';

const close = () => useView.setState({ completing: false });

const RULES = [
  ['basel', 'Basel ratios'],
  ['policy', 'Its own policy'],
] as const;

const RULES_HELP = {
  basel: 'The capital ratio, the LCR and the NSFR.',
  policy: 'Capital and leverage, loans to deposits, stress cover, and limits on NII and EVE.',
};

function suggestions(portfolio: Portfolio, scenario: Scenario, corrections: Corrections): Starter | Notice[] {
  try {
    return starterFor(portfolio, scenario, corrections);
  } catch (error) {
    if (error instanceof InputError) return error.notices;
    throw error;
  }
}

/** Typical values for what a bare balance sheet lacks, to correct and accept. */
export function CompleteBank() {
  const portfolio = usePortfolio();
  const scenario = useProject(scenarioOf);
  const planned = usePlanned();
  const [corrections, setCorrections] = useState({
    ...NO_CORRECTIONS,
    rules: likelyRules(portfolio, settingsOf(portfolio, scenario)),
  });
  const starter = useMemo(() => suggestions(portfolio, scenario, corrections), [portfolio, scenario, corrections]);
  const lacking = listText(lackingWords(lacksOf(planned, scenario.settings)), 4);
  const correct = (next: typeof corrections) => {
    const tried = suggestions(portfolio, scenario, next);
    if (Array.isArray(tried)) tellProblem(tried[0].message);
    else setCorrections(next);
  };
  if (Array.isArray(starter))
    return (
      <Panel title="Complete your bank">
        <NoticeList notices={starter} />
      </Panel>
    );

  const accept = () => {
    changeScenario((now) => withStarter(portfolio, now, starter));
    showView('Overview');
    tell('The suggestions are in, marked as assumed. Undo takes them back.');
  };
  const doubtful = starter.rows.filter(({ isDoubtful }) => isDoubtful).length;
  const accepted = withStarter(portfolio, scenario, starter);
  const breaches = breachesText(
    portfolio,
    { settings: settingsOf(portfolio, accepted), limits: limitsOf(portfolio, accepted) },
    starter.settings.filter(({ isBreach, isTyped }) => isBreach && !isTyped).map(({ key }) => key),
  );
  return (
    <Panel
      title="Complete your bank"
      note={`${lacking ? `The file lacks ${lacking}. ` : ''}These are typical values, not yours: correct any that you know.${doubtful > 0 ? ` The category of ${plural(doubtful, 'outlined row')} is only a guess.` : ''} Bounds are on a month's new business.`}
      actions={
        <>
          <button type="button" onClick={close}>
            Not now
          </button>
          <button type="button" className="primary" onClick={accept}>
            Accept the suggestions
          </button>
        </>
      }
    >
      {breaches && corrections.rules === 'policy' && <p className="banner">{breaches}</p>}
      <div className="actions">
        <strong aria-hidden="true">The bank lives by</strong>
        <Segmented<Rules>
          label="The bank lives by"
          value={corrections.rules}
          options={RULES}
          onChange={(rules) => correct({ ...corrections, rules })}
        />
        <span className="note">{RULES_HELP[corrections.rules]}</span>
      </div>
      <SuggestedSettings
        settings={starter.settings}
        onChange={(key, value) => correct({ ...corrections, settings: { ...corrections.settings, [key]: value } })}
      />
      <SuggestedRows
        rows={starter.rows}
        onChange={(id, field, value) =>
          correct({
            ...corrections,
            rows: new Map(corrections.rows).set(id, { ...corrections.rows.get(id), [field]: value }),
          })
        }
      />
    </Panel>
  );
}
