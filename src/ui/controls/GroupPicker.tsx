import { listText, plural } from '../../base/wording';
import { groupingColumns, membersOf, splitBy, weightColumns } from '../../portfolio/groups';
import { columnLabel } from '../../portfolio/labels';
import type { Group, GroupTest } from '../../portfolio/portfolio';
import { openingSum } from '../../report/by-group';
import { Select } from '../kit/Select';
import type { Facts } from './facts';

interface Props {
  title: string;
  facts: Facts;
  group: Group;
  /** Left out where rows are not weighted. */
  weight?: string | null;
  onChange: (group: Group, weight: string | null) => void;
}

export function GroupPicker({ title, facts: { portfolio, money }, group, weight, onChange }: Props) {
  const columns = [...new Set([...groupingColumns(portfolio), ...group.map(({ column }) => column)])];
  const weights = [['', 'None'] as const, ...new Set([...weightColumns(portfolio), ...(weight ? [weight] : [])])];
  const members = membersOf(portfolio, group);
  const setTest = (index: number, ...tests: GroupTest[]) =>
    onChange(group.toSpliced(index, 1, ...tests), weight ?? null);
  const firstTest = (column: string) => ({ column, values: [...splitBy(portfolio, column).keys()].slice(0, 1) });
  return (
    <fieldset className="group-picker">
      <legend>{title}</legend>
      {group.map(({ column, values }, index) => (
        <div key={index}>
          <div className="actions">
            <Select
              label={index ? 'And' : 'Where'}
              value={column}
              options={columns.map((name) => [name, columnLabel(name)] as const)}
              onChange={(name) => setTest(index, firstTest(name))}
            />
            <span className="note">is any of</span>
            <button
              type="button"
              className="icon"
              aria-label={`Remove the condition on ${column}`}
              onClick={() => setTest(index)}
            >
              ✕
            </button>
          </div>
          <div className="capped actions">
            {[...new Set([...splitBy(portfolio, column).keys(), ...values])].map((value) => (
              <label key={value} className="check">
                <input
                  type="checkbox"
                  checked={values.includes(value)}
                  onChange={({ target }) =>
                    setTest(index, {
                      column,
                      values: target.checked ? [...values, value] : values.filter((other) => other !== value),
                    })
                  }
                />
                {value || '(blank)'}
              </label>
            ))}
          </div>
        </div>
      ))}
      <div className="actions">
        <button type="button" onClick={() => setTest(group.length, firstTest(columns[0]))}>
          Add a condition
        </button>
        {weight !== undefined && (
          <Select<string>
            label="Weight"
            value={weight ?? ''}
            options={weights}
            onChange={(name) => onChange(group, name || null)}
          />
        )}
      </div>
      <p className="note" role="status">
        <strong>
          {plural(members.length, 'row')}, {money.short(openingSum(portfolio, members))}
        </strong>
        {members.length > 0 &&
          `: ${listText(
            members.map((k) => portfolio.aggregates[k].id),
            8,
          )}`}
      </p>
    </fieldset>
  );
}
