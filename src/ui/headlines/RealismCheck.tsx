import { listText } from '../../base/wording';
import { CONFIGURATION_LABELS } from '../../planner/outcome';
import { prudentLimits, realismDoubts } from '../../planner/realism';
import { relaxationText } from '../../report/summary';
import type { Solved } from '../state/results';
import { fullest } from '../state/selection';
import { tell } from '../state/view';
import { applyFromBanner } from './apply';

export function RealismCheck({ solved: { outcome, portfolio, money } }: { solved: Solved }) {
  const configuration = fullest(outcome);
  const plan = outcome.results[configuration]?.plan;
  const doubts = plan ? realismDoubts(portfolio.aggregates, outcome.book, plan) : [];
  if (doubts.length === 0) return null;
  const limits = prudentLimits(outcome.settings);
  const changes = relaxationText(limits, { limits: [], settings: { ...outcome.settings, ...limits } }, money);
  const apply = () => {
    applyFromBanner(limits);
    tell(`Set ${changes}. Undo takes them back.`);
  };
  return (
    <div className="banner">
      <div>
        <strong>Realism check.</strong> The {CONFIGURATION_LABELS[configuration].toLowerCase()} plan {listText(doubts)}.
      </div>
      <button type="button" title={`Sets ${changes}`} onClick={apply}>
        Apply prudent limits
      </button>
    </div>
  );
}
