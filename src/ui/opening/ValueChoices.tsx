import { columnKeyOf } from '../../portfolio/columns';
import { targetName } from '../../scenario/mapping';
import { valueOptions, withValue } from '../../workbook/mapping/changes';
import { Select } from '../kit/Select';
import type { MappingProps } from './props';

const RECORD_TYPE = targetName('record_type');
const RECORD_TYPES = [
  ['', 'As written'],
  ['Loans and receivables', 'Loans and receivables (optimised)'],
] as const;

export function ValueChoices({ mapping, view, onChange }: MappingProps) {
  const open = [
    ...view.unknownValues.map(({ key, text }) => ({ column: targetName(key), from: text })),
    ...view.recordTypes
      .filter((text) => !/loans (and|&) receivables/i.test(text))
      .map((from) => ({ column: RECORD_TYPE, from })),
  ];
  const values = [
    ...new Map(
      [...open.map((one) => ({ ...one, to: '' })), ...mapping.values].map((one) => [`${one.column}:${one.from}`, one]),
    ),
  ];
  if (values.length === 0) return null;
  return (
    <fieldset className="value-choices">
      <legend>Your values</legend>
      {values
        .toSorted(([a], [b]) => a.localeCompare(b))
        .map(([id, { column, from, to }]) => {
          const known = valueOptions(columnKeyOf(column) ?? 'name');
          const options = known.length > 0 ? [['', 'Choose…'] as const, ...known] : RECORD_TYPES;
          return (
            <div key={id} data-asks={to === '' && column !== RECORD_TYPE} title={`${from}, in ${column}`}>
              <Select<string>
                label={from}
                value={to}
                options={options}
                onChange={(value) => onChange(withValue(mapping, column, from, value))}
              />
            </div>
          );
        })}
    </fieldset>
  );
}
