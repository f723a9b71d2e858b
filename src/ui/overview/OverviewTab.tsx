import { leftOutText } from '../../report/summary';
import { ConfigurationPicker } from '../kit/configurations';
import { InView } from '../kit/InView';
import { EveChart } from '../risk/RateCharts';
import type { Solved } from '../state/results';
import { useConfiguration, useOptimised } from '../state/selection';
import { ExposureChart, RunOffChart } from './ExposureChart';
import { Bridge, TotalsChart } from './GainCharts';
import { GroupingPicker } from './GroupingPicker';
import { CapitalChart, MonthlyNiiChart, MonthlyNimChart, RatioChart } from './PathCharts';
import { CustomLimitChart, LeverageChart, RateShiftChart, ValueSensitivityChart } from './RiskCharts';

export function OverviewTab({ solved }: { solved: Solved }) {
  const { outcome } = solved;
  const configuration = useConfiguration(outcome);
  const optimised = useOptimised(outcome);
  return (
    <div className="grid">
      <InView>
        <RatioChart solved={solved} ratio="lcr" />
      </InView>
      <InView>
        <RatioChart solved={solved} ratio="nsfr" />
      </InView>
      <InView>
        <MonthlyNiiChart solved={solved} />
      </InView>
      <InView>
        <CapitalChart solved={solved} />
      </InView>
      <div className="section-head">
        <h2>Balance sheet and income</h2>
        <ConfigurationPicker value={configuration} />
        <GroupingPicker portfolio={solved.portfolio} />
      </div>
      <InView>
        <ExposureChart solved={solved} configuration={configuration} />
      </InView>
      <InView>
        <Bridge solved={solved} configuration={optimised} />
      </InView>
      <InView>
        <RunOffChart solved={solved} configuration={configuration} />
      </InView>
      <InView>
        <TotalsChart solved={solved} />
      </InView>
      <div className="section-head">
        <h2>Margin, rate risk and management limits</h2>
      </div>
      <InView>
        <MonthlyNimChart solved={solved} />
      </InView>
      <InView>
        {outcome.supplies.curve && outcome.supplies.capital ? (
          <EveChart solved={solved} />
        ) : (
          <RateShiftChart solved={solved} />
        )}
      </InView>
      <InView>
        <ValueSensitivityChart solved={solved} />
      </InView>
      <InView>
        <LeverageChart solved={solved} />
      </InView>
      {outcome.limits.map((limit) => (
        <InView key={limit.name}>
          <CustomLimitChart solved={solved} limit={limit} />
        </InView>
      ))}
      <p className="note wide">{leftOutText(solved.portfolio, outcome)}</p>
    </div>
  );
}
