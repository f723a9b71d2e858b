import { COLUMN_KEYS, COLUMNS, headerOf, type ColumnKey } from '../../portfolio/columns';
import { Select } from '../kit/Select';
import { Headers, Table } from '../kit/Table';
import { withColumn, withScale, type MappingProps } from './mapping-changes';

/** For the headers that do not speak for themselves. */
const PLAIN_NAMES: Partial<Record<ColumnKey, string>> = {
  side: 'side',
  sign: 'side as 1 or -1',
  opening: 'opening amount',
  period: 'payment period',
  shrink: 'lower bound',
  growth: 'upper bound',
  rwa: 'risk weight',
  cap: 'capital share',
  baseline: 'baseline new business',
  exp: 'interest inside the horizon',
};

const targets = (isMonthly: boolean): (readonly [ColumnKey | '', string])[] => [
  ['', 'Keep for grouping only'],
  ...COLUMN_KEYS.filter((key) => (isMonthly ? COLUMNS[key].months : COLUMNS[key].months !== 'only')).map(
    (key) => [key, PLAIN_NAMES[key] ? `${headerOf(key)} (${PLAIN_NAMES[key]})` : headerOf(key)] as const,
  ),
];

const TARGETS = [targets(false), targets(true)];
const SCALES = [
  ['', 'As marked'],
  ['percent', 'Percent: 3.5'],
  ['fraction', 'Fraction: 0.035'],
] as const;

export function ColumnChoices({ mapping, view, onChange }: MappingProps) {
  return (
    <Table
      label="Columns"
      className="mapping"
      head={<Headers words={4} texts={['Your column', 'Read as', 'Scale', 'In the file → as read']} />}
    >
      {view.columns.map(({ label, isMonthly, isUnclear, key, suggestion, scaleUnclear, samples }) => (
        <tr key={label}>
          <th scope="row" title={label}>
            {label}
          </th>
          <td className="words" title={key ? COLUMNS[key].help : undefined}>
            <Select
              quiet
              label={`Read ${label} as`}
              value={key ?? ''}
              options={TARGETS[Number(isMonthly)]}
              onChange={(to) => onChange(withColumn(mapping, label, to || null))}
            />
            {suggestion && (
              <button type="button" className="small" onClick={() => onChange(withColumn(mapping, label, suggestion))}>
                Use {headerOf(suggestion)}
              </button>
            )}
            {isUnclear && (
              <button type="button" className="small" onClick={() => onChange(withColumn(mapping, label, null))}>
                Not for the model
              </button>
            )}
          </td>
          <td className="words" data-asks={scaleUnclear}>
            {key && COLUMNS[key].kind === 'share' && (
              <Select
                quiet
                label={`Scale of ${label}`}
                value={mapping.scales.find(({ column }) => column === label)?.scale ?? ''}
                options={SCALES}
                onChange={(scale) => onChange(withScale(mapping, label, scale))}
              />
            )}
          </td>
          <td className="words samples">
            {samples.map(({ raw, parsed }) => (
              <span key={raw} title={raw}>
                {raw}
                {key && parsed !== raw && (
                  <>
                    {' '}
                    → <b>{parsed ?? '?'}</b>
                  </>
                )}
              </span>
            ))}
          </td>
        </tr>
      ))}
    </Table>
  );
}
