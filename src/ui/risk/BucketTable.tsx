import { LADDER_BUCKETS } from '../../bank/liquidity/ladder';
import type { Side } from '../../portfolio/portfolio';
import { tableUnit } from '../../report/format';
import type { FigureRow } from '../../report/liquidity';
import { FigureRows } from '../kit/FigureRows';
import { Headers, Table } from '../kit/Table';
import type { Solved } from '../state/results';

interface Props {
  label: string;
  /** What the rows are. */
  corner: string;
  table: { groups: (FigureRow & { side?: Side })[]; totals: FigureRow[] };
  solved: Solved;
}

/** Amounts in the ladder's time buckets, with their gap. */
export function BucketTable({ label, corner, table: { groups, totals }, solved: { money, outcome } }: Props) {
  const unit = tableUnit(money, outcome.book.openingAssets);
  return (
    <Table
      label={label}
      head={<Headers texts={[`${corner} (${unit.scale.name})`, ...LADDER_BUCKETS]} />}
      foot={<FigureRows rows={totals} {...unit} />}
    >
      <FigureRows
        rows={groups.map((row) => ({ ...row, values: row.values.map((value) => value || null) }))}
        {...unit}
      />
    </Table>
  );
}
