import { useEffect, useState } from 'react';
import { WORTH_METHOD } from '../../report/moves';
import { recommendationOf } from '../../report/recommendation';
import { Cards } from '../headlines/Cards';
import { useDiagnosis } from '../headlines/NoPlan';
import { MoveList } from '../plan/MoveList';
import { Tornado } from '../scenarios/Tornado';
import { useAssessment, useSensitivity } from '../state/findings';
import { useResults, type Solved } from '../state/results';

/** Longer than the other work waits, since only the browser's menu prints without asking. */
const IDLE_MS = 6000;
/** Rows × months. A larger bank is tried only when the pack is asked for. */
const TRIED_UNASKED = 3000;

/** The browser's own Print cannot wait for a solver, so the sensitivities are ready beforehand. */
export function SensitivitySolver() {
  const solved = useResults((results) => results.solved);
  return solved && <WhenIdle solved={solved} />;
}

function WhenIdle({ solved }: { solved: Solved }): null {
  const { scenario, outcome } = solved;
  const [rested, setRested] = useState<unknown>();
  useEffect(() => {
    const timer = setTimeout(() => setRested(scenario), IDLE_MS);
    return () => clearTimeout(timer);
  }, [scenario]);
  useSensitivity(solved, rested === scenario && outcome.book.stock.length <= TRIED_UNASKED);
  return null;
}

export function RecommendationPage({ solved }: { solved: Solved }) {
  const search = useDiagnosis(solved);
  const findings = {
    diagnosis: search.status === 'done' ? search.value : null,
    assessment: useAssessment(solved).value,
    sensitivity: useSensitivity(solved).value,
  };
  const { dangers, lead, scope, moves, remainder, sections } = recommendationOf(solved, findings);
  return (
    <section className="recommendation">
      {dangers.length > 0 && (
        <p className="banner problem">
          <span>
            <strong>Read first.</strong> {dangers.join(' ')}
          </span>
        </p>
      )}
      <h2>Recommendation</h2>
      {lead.map((line, at) => (
        <p key={line} className={at === 0 ? 'headline' : undefined}>
          {line}
        </p>
      ))}
      {moves.length > 0 && (
        <>
          <h2>{scope}</h2>
          <MoveList lines={moves} money={solved.money} />
          <p className="note">
            {remainder && `${remainder}. `}
            {WORTH_METHOD}
          </p>
        </>
      )}
      <Cards solved={solved} />
      <div className="lists">
        {sections.map(({ title, lines }) => (
          <div key={title}>
            <h2>{title}</h2>
            <ul>
              {lines.map((line) => (
                <li key={line}>{line}.</li>
              ))}
            </ul>
          </div>
        ))}
      </div>
      {findings.sensitivity && <Tornado solved={solved} found={findings.sensitivity} />}
      {moves.length > 0 && !(findings.assessment && findings.sensitivity) && (
        <p className="note">Its risk was still being weighed. Print from the Export menu, which waits for that.</p>
      )}
    </section>
  );
}
