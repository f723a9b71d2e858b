import { useMemo, useState } from 'react';
import { limitFaults, openingValue } from '../../portfolio/custom-limits';
import type { CustomLimit } from '../../portfolio/portfolio';
import { inUnit } from '../../report/format';
import { limitUnit } from '../../scenario/levers';
import { withLimits } from '../../scenario/scenario';
import { boundMetToday, starterLimits } from '../../scenario/starter-limits';
import { Dialog } from '../kit/Dialog';
import { NoticeList } from '../kit/NoticeList';
import { NumberBox } from '../kit/NumberBox';
import { changeScenario } from '../state/project';
import type { Facts } from './facts';
import { GroupPicker } from './GroupPicker';
import { unitOf } from './ranges';

interface Props {
  limits: CustomLimit[];
  /** One past the last adds a limit. */
  index: number;
  initial: CustomLimit;
  facts: Facts;
  onClose: () => void;
}

export function LimitEditor({ limits, index, initial, facts, onClose }: Props) {
  const { portfolio, money, openingAssets } = facts;
  const [draft, setDraft] = useState(initial);
  const starters = useMemo(() => starterLimits(portfolio), [portfolio]);
  const isNew = index === limits.length;
  const limit = { ...draft, name: draft.name.trim() };
  const unit = limitUnit(limit);
  const scale = unitOf(unit, money, openingAssets);
  const today = openingValue(portfolio, limit);
  const faults = limitFaults(portfolio, limit, limits.toSpliced(index, 1));
  const missing = !limit.name
    ? 'Give the limit a name.'
    : limit.min === null && limit.max === null
      ? 'Give a minimum or a maximum.'
      : null;
  const isBroken = today !== null && (today < (limit.min ?? -Infinity) || today > (limit.max ?? Infinity));
  const change = (parts: Partial<CustomLimit>) => {
    const next = { ...draft, ...parts };
    // A bound means nothing in another unit.
    setDraft(limitUnit(next) === unit ? next : { ...next, min: null, max: null });
  };
  const save = (...kept: CustomLimit[]) => {
    changeScenario((scenario) => withLimits(portfolio, scenario, limits.toSpliced(index, 1, ...kept)));
    onClose();
  };
  const footer = (
    <>
      <span className="note">{missing}</span>
      {!isNew && (
        <button type="button" onClick={() => save()}>
          Delete limit
        </button>
      )}
      <button type="button" onClick={onClose}>
        Cancel
      </button>
      <button
        type="submit"
        className="primary"
        disabled={missing !== null || faults.some(({ level }) => level === 'error')}
      >
        Save limit
      </button>
    </>
  );
  return (
    <Dialog
      title={isNew ? 'Add a custom limit' : 'Edit a custom limit'}
      onClose={onClose}
      onSubmit={() => save(limit)}
      footer={footer}
    >
      <div className="actions">
        <label className="field">
          Name <input type="text" value={draft.name} onChange={({ target }) => change({ name: target.value })} />
        </label>
        {isNew && <span className="note">or start from</span>}
        {isNew &&
          starters.map((starter) => (
            <button key={starter.name} type="button" onClick={() => setDraft(starter)}>
              {starter.name}
            </button>
          ))}
      </div>
      <div className="grid">
        <GroupPicker
          title="Rows to limit"
          facts={facts}
          group={limit.group}
          weight={limit.weight}
          onChange={(group, weight) => change({ group, weight })}
        />
        <div>
          {limit.relativeTo && (
            <GroupPicker
              title="Relative to"
              facts={facts}
              group={limit.relativeTo}
              weight={limit.relativeWeight}
              onChange={(relativeTo, relativeWeight) => change({ relativeTo, relativeWeight })}
            />
          )}
          <label className="check">
            <input
              type="checkbox"
              checked={limit.relativeTo !== null}
              onChange={({ target }) => change({ relativeTo: target.checked ? [] : null, relativeWeight: null })}
            />
            Measure as a share of other rows
          </label>
        </div>
      </div>
      <div className="banner">
        <div role="status">
          Today: <strong>{inUnit(today, unit, money)}</strong>
          {isBroken && <span className="breach"> ✕ outside these bounds</span>}
        </div>
        {(['min', 'max'] as const).map((side) => (
          <span key={side} className="field">
            {side === 'min' ? 'Minimum' : 'Maximum'}
            <span className="unit-box">
              <NumberBox
                label={side === 'min' ? 'Minimum' : 'Maximum'}
                value={limit[side]}
                per={scale.per}
                placeholder="none"
                check={() => null}
                onChange={(value) => setDraft((latest) => ({ ...latest, [side]: value }))}
              />
              <span>{scale.label}</span>
            </span>
            <button
              type="button"
              className="small"
              aria-label={`Use today's value as the ${side}imum`}
              onClick={() => change({ [side]: boundMetToday(portfolio, limit, side) })}
            >
              Today's
            </button>
          </span>
        ))}
      </div>
      {limit.name && <NoticeList notices={faults} />}
    </Dialog>
  );
}
