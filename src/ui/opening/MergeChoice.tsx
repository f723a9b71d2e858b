import { COLUMNS } from '../../portfolio/columns';
import { Select } from '../kit/Select';
import type { MappingProps } from './props';

const MODES = [
  ['', 'Keep every row'],
  ['characteristics', 'Merge rows that share their characteristics'],
  ['columns', 'Merge rows that share columns I pick'],
] as const;

const TAPE_MODES = [
  ['', 'Make products by Product'],
  ['columns', 'Make products by columns I pick'],
] as const;

export function MergeChoice({ mapping, view, onChange }: MappingProps) {
  const { aggregateBy } = mapping;
  const picked = Array.isArray(aggregateBy) ? aggregateBy : null;
  const choices = view.columns.filter(
    ({ key, isMonthly }) => !isMonthly && (!key || ['text', 'category', 'term'].includes(COLUMNS[key].kind)),
  );
  return (
    <>
      <span data-asks={view.questions.includes('merge')}>
        <Select
          label="Aggregation"
          value={picked ? 'columns' : aggregateBy ? 'characteristics' : ''}
          options={view.rows === 'tape' ? TAPE_MODES : MODES}
          onChange={(mode) => onChange({ ...mapping, aggregateBy: mode === 'columns' ? [] : mode || undefined })}
        />
      </span>
      {picked &&
        choices.map(({ id: label }) => (
          <label key={label} className="check">
            <input
              type="checkbox"
              checked={picked.includes(label)}
              onChange={({ target }) =>
                onChange({
                  ...mapping,
                  aggregateBy: target.checked ? [...picked, label] : picked.filter((other) => other !== label),
                })
              }
            />
            {label}
          </label>
        ))}
    </>
  );
}
