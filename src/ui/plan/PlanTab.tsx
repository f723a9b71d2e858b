import { useMemo, useState } from 'react';
import { AGGREGATE, groupingColumns } from '../../portfolio/groups';
import { ConfigurationPicker } from '../kit/configurations';
import { Search } from '../kit/Search';
import { Select } from '../kit/Select';
import { NoPlanPanel } from '../overview/ExposureChart';
import type { Solved } from '../state/results';
import { useConfiguration } from '../state/selection';
import { PlanTable, type Measure } from './PlanTable';

const MEASURES = [
  ['business', 'New business'],
  ['difference', 'Against the baseline'],
  ['exposure', 'Exposure'],
] as const;

export function PlanTab({ solved }: { solved: Solved }) {
  const configuration = useConfiguration(solved.outcome);
  const [measure, setMeasure] = useState<Measure>('business');
  const [column, setColumn] = useState(AGGREGATE);
  const [search, setSearch] = useState('');
  const columns = useMemo(() => groupingColumns(solved.portfolio), [solved.portfolio]);
  const shown = solved.plans[configuration];
  return (
    <div className="fill">
      <div className="actions">
        <ConfigurationPicker value={configuration} />
        <Select label="Show" value={measure} options={MEASURES} onChange={setMeasure} />
        <Select label="Rows" value={column} options={columns} onChange={setColumn} />
        <Search value={search} onChange={setSearch} />
      </div>
      {shown ? (
        <PlanTable {...{ solved, shown, measure, column, search }} />
      ) : (
        <NoPlanPanel title="Plan" configuration={configuration} />
      )}
    </div>
  );
}
