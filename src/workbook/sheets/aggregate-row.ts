import { listText, nameKey } from '../../base/wording';
import { isContractKey, isLabelKey, type ColumnKey, type MonthlyKey, type NumberKey } from '../../portfolio/columns';
import { linesOn } from '../../portfolio/lines';
import { canMove, type Aggregate, type Line, type Side } from '../../portfolio/portfolio';
import type { CategoryKey } from '../../portfolio/spellings';
import type { CellReader } from '../cells/cell-reader';
import type { RowFacts, ValueReader } from '../cells/value-reader';
import type { At } from '../findings';
import { isDash, textOf, type Cell } from '../formats/sheet';
import { cellAt, cellIn, knownColumns, type KnownColumn, type Table, type TableColumn } from '../tables/table';

/** Turns a table's rows into aggregates. */
export class AggregateReader {
  /** Whether PDC Descr holds labels of its own beside A_L. */
  sideIsLabel = false;
  private readonly table: Table;
  private readonly cells: CellReader;
  private readonly values: ValueReader;
  private readonly numeric: KnownColumn[];
  private readonly byKey: Map<ColumnKey, KnownColumn>;

  constructor(table: Table, cells: CellReader, values: ValueReader) {
    this.table = table;
    this.cells = cells;
    this.values = values;
    const known = knownColumns(table);
    // The opening amount comes first, since a weight given as an amount is divided by it.
    this.numeric = known
      .filter(({ key }) => !isLabelKey(key) && !isContractKey(key))
      .toSorted((a, b) => Number(b.key === 'opening') - Number(a.key === 'opening'));
    this.byKey = new Map(known.map((column) => [column.key, column]));
  }

  /** `implied` is the side of the heading or group that the row is under, and `answered` one that the analyst gave it. */
  read(line: Cell[], row: number, implied: Side | undefined, answered?: Side): Aggregate {
    const text = (key: ColumnKey) => {
      const column = this.byKey.get(key);
      return (column && this.cells.text(cellIn(line, column), this.at(row, column), column.header)) ?? '';
    };
    const side = answered ?? this.sideOf(line, row, implied) ?? 'Asset';
    const recordType = this.values.mapped('record_type', text('record_type'));
    const [optimize, level] = [this.category('optimize', line, row), this.category('hqla_level', line, row)];
    const byRecordType = recordType === '' || nameKey(recordType.replace('&', 'and')).includes('loansandreceivables');
    const aggregate: Aggregate = {
      id: '',
      name: text('name'),
      row: row + 1,
      side,
      optimize: canMove({ side }) && (optimize ? optimize === 'yes' : byRecordType),
      recordType,
      rateType: (this.category('rate_type', line, row) ?? null) as Aggregate['rateType'],
      parameter: text('parameter'),
      repayment: (this.category('repayment', line, row) ?? 'AtMaturity') as Aggregate['repayment'],
      hqlaLevel: (level === 'none' ? null : (level ?? null)) as Aggregate['hqlaLevel'],
      numbers: {},
      monthly: {},
      other: [],
    };
    if (optimize === 'pinned') aggregate.isPinned = true;
    const category = this.values.mapped('basel_category', text('basel_category'));
    if (category) aggregate.category = category;
    if (this.byKey.has('repayment') && !text('repayment')) aggregate.hasNoRepayment = true;
    const given = this.category('line', line, row) as Line | null | undefined;
    if (given && linesOn(aggregate).includes(given)) aggregate.line = given;
    else if (given)
      this.cells.note(
        'warning',
        `The line ${given} is not on the side ${side}, so it is not used. Give ${listText([...linesOn(aggregate)], 4, 'or')}.`,
        this.at(row, this.byKey.get('line')),
      );
    const drawsOn = this.values.mapped('draws_on', text('draws_on'));
    if (drawsOn) aggregate.drawsOn = drawsOn;
    if (level === 'none' && this.byKey.has('basel_category')) aggregate.notHqla = true;
    const facts: RowFacts = { side };
    for (const column of this.numeric) {
      const { key, month } = column;
      const value = this.values.number(column, cellIn(line, column), this.at(row, column), facts);
      if (typeof value !== 'number') continue;
      if (key === 'opening') facts.opening = value;
      setFigure(aggregate, key, month, value);
    }
    return aggregate;
  }

  private at(row: number, column: TableColumn | undefined): At {
    return cellAt(this.table, row, column);
  }

  private category(key: CategoryKey | 'sign', line: Cell[], row: number): string | null | undefined {
    const column = this.byKey.get(key);
    if (!column || this.values.isExcused(column, cellIn(line, column), this.at(row, column))) return null;
    return this.values.category(
      key === 'sign' ? 'side' : key,
      cellIn(line, column),
      this.at(row, column),
      column.header,
    );
  }

  private sideOf(line: Cell[], row: number, implied: Side | undefined): Side | undefined {
    const [side, sign] = [this.byKey.get('side'), this.byKey.get('sign')];
    const bySign = this.category('sign', line, row) as Side | null | undefined;
    const text = isDash(cellIn(line, side)) ? '' : textOf(cellIn(line, side));
    if (bySign !== null && text && !this.values.known('side', text)) {
      this.sideIsLabel = true;
      return bySign;
    }
    const byName = this.category('side', line, row) as Side | null | undefined;
    const at = this.at(row, side ?? sign);
    if (byName && bySign && byName !== bySign) {
      return this.cells.fault(
        `${side?.header} says ${byName}, but ${sign?.header} says ${bySign}. Correct one of them.`,
        at,
      );
    }
    if (byName !== null || bySign !== null) return byName ?? bySign ?? undefined;
    if (isDash(cellIn(line, sign))) return 'Equity';
    if (!implied)
      return this.cells.fault(
        'The row has no side. Give Asset, Liability or Equity, or delete the row if it is a total.',
        at,
      );
    if ((side ?? sign) && this.values.first('implied side'))
      this.cells.note(
        'warning',
        `The row has no side, so it takes ${implied} from above, as do any others like it. Check the totals by side.`,
        at,
      );
    return implied;
  }
}

export function setFigure({ numbers, monthly }: Aggregate, key: ColumnKey, month: number | null, value: number): void {
  if (month === null) {
    numbers[key as NumberKey] = value;
    return;
  }
  const months = (monthly[key as MonthlyKey] ??= []);
  while (months.length < month) months.push(null);
  months[month - 1] = value;
}
