import { ConfigurationPicker } from '../kit/configurations';
import { usePeriods } from '../kit/usePeriods';
import { NoPlanPanel } from '../overview/ExposureChart';
import { useBackground } from '../state/background';
import { solverJob } from '../state/jobs';
import type { Solved } from '../state/results';
import { useOptimised } from '../state/selection';
import { RatesChart, RatesTable } from './ChosenRates';
import { FundingTable, MarginTable } from './PriceTables';

const findRateSplits = solverJob('rateSplits');

export function PricingView({ solved }: { solved: Solved }) {
  const { outcome, scenario, portfolio } = solved;
  const configuration = useOptimised(outcome);
  const { months, picker } = usePeriods(outcome.book.horizon > 12 ? 3 : 1);
  const plan = outcome.results[configuration]?.plan;
  const { value, earlier, status } = useBackground(findRateSplits, [scenario, configuration]);
  // With no plan, the last figures stay, so that a response can be typed back.
  const splits = (value ?? earlier)?.filter(({ k }) => k < portfolio.aggregates.length);
  return (
    <div className="grid">
      <div className="actions wide">
        <ConfigurationPicker value={configuration} optimisedOnly />
      </div>
      {splits ? (
        <>
          <FundingTable {...{ solved, splits }} stale={!value} />
          <MarginTable {...{ solved, splits }} stale={!value} />
        </>
      ) : plan ? (
        <p className="empty wide">
          {status === 'running' ? 'Working out the charges…' : 'The charges could not be worked out.'}
        </p>
      ) : (
        <NoPlanPanel title="Pricing" configuration={configuration} />
      )}
      {plan?.rateChange && (
        <>
          <div className="section-head">
            <h2>The plan's prices</h2>
            {picker}
          </div>
          <div className="wide">
            <RatesChart {...{ solved, plan }} />
          </div>
          <RatesTable {...{ solved, plan, months }} />
        </>
      )}
    </div>
  );
}
