import { listText } from '../../base/wording';
import { CONFIGURATION_LABELS, fullest } from '../../planner/solving/outcome';
import { prudentLimits, realismDoubts } from '../../planner/explaining/realism';
import { rowDoubts } from '../../planner/explaining/row-doubts';
import { relaxationText } from '../../report/summary';
import type { Solved } from '../state/results';
import { isLarge } from '../state/size';
import { tell, useView } from '../state/view';
import { applyFromBanner, applyRemedy } from './apply';

export function RealismCheck({ solved: { outcome, portfolio, money } }: { solved: Solved }) {
  const configuration = fullest(outcome);
  const plan = outcome.results[configuration]?.plan;
  const doubts = plan ? realismDoubts(portfolio.aggregates, outcome.book, plan) : [];
  // In a very large bank, going through every row would hold up a drag.
  const waits = useView(({ dragging }) => dragging && isLarge(portfolio));
  const ofRows = plan && !waits ? rowDoubts(portfolio, outcome, plan) : [];
  if (doubts.length + ofRows.length === 0) return null;
  const limits = prudentLimits(outcome.settings);
  const changes = relaxationText(limits, { limits: [], settings: { ...outcome.settings, ...limits } }, money);
  const apply = () => {
    applyFromBanner(limits);
    tell(`Set ${changes}. Undo takes them back.`);
  };
  return (
    <div className="banner">
      <div>
        <strong>Realism check.</strong> The {CONFIGURATION_LABELS[configuration].toLowerCase()} plan{' '}
        {listText([...doubts, ...ofRows.map(({ text }) => text)], 9)}.
      </div>
      <div className="actions">
        {doubts.length > 0 && (
          <button type="button" className="small" title={`Sets ${changes}`} onClick={apply}>
            Apply prudent limits
          </button>
        )}
        {ofRows.map(({ remedy }) => (
          <button key={remedy.label} type="button" className="small" onClick={() => applyRemedy(remedy)}>
            {remedy.label}
          </button>
        ))}
      </div>
    </div>
  );
}
