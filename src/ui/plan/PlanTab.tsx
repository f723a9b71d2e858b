import { useMemo, useState } from 'react';
import { AGGREGATE, groupingColumns } from '../../portfolio/groups';
import { columnLabel } from '../../portfolio/labels';
import { ConfigurationPicker } from '../kit/configurations';
import { Search } from '../kit/Search';
import { Select } from '../kit/Select';
import { usePeriods } from '../kit/usePeriods';
import { NoPlanPanel } from '../overview/ExposureChart';
import type { Solved } from '../state/results';
import { useConfiguration } from '../state/selection';
import { freezeAsBudget } from '../what-ifs/freeze';
import { PlanTable, type Measure } from './PlanTable';

export function PlanTab({ solved }: { solved: Solved }) {
  const { outcome, portfolio } = solved;
  const configuration = useConfiguration(outcome);
  const [measure, setMeasure] = useState<Measure>('exposure');
  const [column, setColumn] = useState(AGGREGATE);
  const [search, setSearch] = useState('');
  const { months, picker } = usePeriods(outcome.book.horizon > 12 ? 3 : 1);
  const columns = useMemo(
    () => groupingColumns(portfolio).map((name) => [name, columnLabel(name)] as const),
    [portfolio],
  );
  const shown = solved.plans[configuration];
  return (
    <div className="fill">
      <div className="actions">
        <ConfigurationPicker value={configuration} />
        <Select<Measure>
          label="Show"
          value={measure}
          options={[
            ['exposure', 'Balances'],
            ['business', 'New business'],
            ['difference', `Against the ${outcome.reference}`],
          ]}
          onChange={setMeasure}
        />
        <Select label="Group by" value={column} options={columns} onChange={setColumn} />
        {picker}
        <Search value={search} onChange={setSearch} />
        <button type="button" className="small" onClick={() => freezeAsBudget(configuration)}>
          Freeze as budget
        </button>
      </div>
      {shown ? (
        <PlanTable {...{ solved, shown, measure, column, search, months }} />
      ) : (
        <NoPlanPanel title="Plan" configuration={configuration} />
      )}
    </div>
  );
}
