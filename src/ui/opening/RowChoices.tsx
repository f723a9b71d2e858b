import { DateBox } from '../kit/DateBox';
import { Select } from '../kit/Select';
import type { MappingProps } from './props';

const KINDS = [
  ['aggregates', 'A row of the balance sheet'],
  ['tape', 'A contract, to make products from'],
  ['contracts', 'A contract of the open bank'],
] as const;

const ORDERS = [
  ['', 'From the file'],
  ['day-first', 'Day first: 31/01/2027'],
  ['month-first', 'Month first: 01/31/2027'],
  ['yymmdd', 'YYMMDD: 270131'],
  ['serial-1904', 'Excel serials from 1904'],
] as const;

interface Props extends MappingProps {
  hasBank: boolean;
  onDate: (asOf: string) => void;
}

/** What the rows are, and how their dates are read. */
export function RowChoices({ mapping, view, onChange, hasBank, onDate }: Props) {
  return (
    <>
      <Select
        label="Each row is"
        value={view.rows}
        options={hasBank ? KINDS : KINDS.slice(0, -1)}
        onChange={(rows) => onChange({ ...mapping, rows })}
      />
      {view.hasDates && (
        <>
          <span data-asks={view.asOf === null}>
            <DateBox label="Balance sheet date" value={view.asOf ?? ''} onChange={onDate} />
          </span>
          <span data-asks={view.questions.includes('dates')}>
            <Select
              label="Dates"
              value={mapping.dates ?? ''}
              options={ORDERS}
              onChange={(dates) => onChange({ ...mapping, dates: dates || undefined })}
            />
          </span>
        </>
      )}
    </>
  );
}
