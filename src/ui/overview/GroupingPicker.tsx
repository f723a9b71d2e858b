import { columnLabel } from '../../portfolio/labels';
import type { Portfolio } from '../../portfolio/portfolio';
import { Select } from '../kit/Select';
import { useGrouping } from '../state/selection';
import { useView } from '../state/view';

export function GroupingPicker({ portfolio }: { portfolio: Portfolio }) {
  const { column, columns } = useGrouping(portfolio);
  return (
    <Select
      label="Group by"
      value={column}
      options={columns.map((name) => [name, columnLabel(name)] as const)}
      onChange={(grouping) => useView.setState({ grouping })}
    />
  );
}
