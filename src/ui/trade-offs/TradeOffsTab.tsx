import { ConfigurationPicker } from '../kit/configurations';
import { Bridge } from '../overview/GainCharts';
import { GroupingPicker } from '../overview/GroupingPicker';
import type { Solved } from '../state/results';
import { useOptimised } from '../state/selection';
import { HeatMap } from './HeatMap';
import { SweepChart } from './SweepChart';

export function TradeOffsTab({ solved }: { solved: Solved }) {
  const configuration = useOptimised(solved.outcome);
  const { hasLcr, hasNsfr } = solved.outcome.book;
  return (
    <div className="grid tall">
      <div className="actions wide">
        <ConfigurationPicker value={configuration} optimisedOnly />
        <GroupingPicker portfolio={solved.portfolio} />
      </div>
      <SweepChart solved={solved} configuration={configuration} />
      {hasLcr && hasNsfr && <HeatMap solved={solved} />}
      <div className="wide">
        <Bridge solved={solved} configuration={configuration} />
      </div>
    </div>
  );
}
