import { COLUMN_KEYS, columnKeyOf, COLUMNS, headerOf, type ColumnKey } from '../../portfolio/columns';
import { labelOf } from '../../portfolio/labels';
import { targetName } from '../../scenario/mapping';
import { valueOptions, withConstant } from '../../workbook/mapping/changes';
import { Select } from '../kit/Select';
import { TextBox } from '../kit/TextBox';
import type { MappingProps } from './props';

/** One value for all rows, in a column that the file lacks. */
export function ConstantChoices({ mapping, view, onChange }: MappingProps) {
  const constants = (mapping.constants ?? []).flatMap(({ column, value }) => {
    const key = columnKeyOf(column);
    return key ? [{ key, column, value }] : [];
  });
  const isGiven = (key: ColumnKey) => [...view.columns, ...constants].some((one) => one.key === key);
  const missing = COLUMN_KEYS.filter(
    (key) => !isGiven(key) && COLUMNS[key].months !== 'only' && key !== 'sign' && key !== 'opening',
  );
  const set = (column: string, value: string | null) => onChange(withConstant(mapping, column, value));
  return (
    <>
      <span data-asks={view.lacksSide}>
        <Select<ColumnKey | ''>
          label="One value for all rows"
          value=""
          options={[['', 'Add a missing column…'], ...missing.map((key) => [key, labelOf(key)] as const)]}
          onChange={(key) => key && set(targetName(key), valueOptions(key)[0] ?? '')}
        />
      </span>
      {constants.map(({ key, column, value }) => (
        <span key={column} className="field">
          {valueOptions(key).length > 0 ? (
            <Select
              label={labelOf(key)}
              value={value}
              options={valueOptions(key)}
              onChange={(next) => set(column, next)}
            />
          ) : (
            <TextBox
              label={labelOf(key)}
              value={value}
              placeholder={COLUMNS[key].kind === 'share' ? 'such as 3.5%' : ''}
              onChange={(next) => set(column, next)}
            />
          )}
          <button
            type="button"
            className="icon"
            aria-label={`Remove the value for ${headerOf(key)}`}
            onClick={() => set(column, null)}
          >
            ✕
          </button>
        </span>
      ))}
    </>
  );
}
