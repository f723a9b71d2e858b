import { Fragment, useMemo, useState } from 'react';
import { openingValue } from '../../portfolio/custom-limits';
import type { CustomLimit } from '../../portfolio/portfolio';
import { inUnit } from '../../report/format';
import { limitLeverKey, limitUnit } from '../../scenario/levers';
import { limitsOf } from '../../scenario/scenario';
import { BLANK_LIMIT, boundMetToday } from '../../scenario/starter-limits';
import { Slider } from '../kit/Slider';
import { closeEditor, openEditor, useEditor } from '../state/editor';
import { scenarioOf, setLevers, useProject } from '../state/project';
import type { Facts } from './facts';
import { LimitEditor } from './LimitEditor';
import { LeverMark, Price } from './Price';
import { rangeAround, unitOf } from './ranges';
import { StepSliders } from './StepSliders';

export function CustomLimits({ facts }: { facts: Facts }) {
  const limitChanges = useProject((project) => scenarioOf(project).limitChanges);
  const limits = useMemo(() => limitsOf(facts.portfolio, { limitChanges }), [facts.portfolio, limitChanges]);
  const editing = useEditor((editor) => (editor?.kind === 'limit' ? (editor.index ?? limits.length) : null));
  return (
    <>
      {limits.map((limit, index) => (
        <Fragment key={limit.name}>
          <div className="custom-limit">
            <BoundSlider limit={limit} side="min" facts={facts} />
            <BoundSlider limit={limit} side="max" facts={facts} />
            <button
              type="button"
              className="link"
              aria-label={`Edit ${limit.name}`}
              onClick={() => openEditor({ kind: 'limit', index })}
            >
              Edit
            </button>
          </div>
          <StepSliders of={limitLeverKey(limit.name, 'min')} facts={facts} />
          <StepSliders of={limitLeverKey(limit.name, 'max')} facts={facts} />
        </Fragment>
      ))}

      {editing !== null && (
        <LimitEditor
          limits={limits}
          index={editing}
          initial={limits[editing] ?? BLANK_LIMIT}
          facts={facts}
          onClose={closeEditor}
        />
      )}
    </>
  );
}

function BoundSlider({
  limit,
  side,
  facts: { portfolio, money, openingAssets },
}: {
  limit: CustomLimit;
  side: 'min' | 'max';
  facts: Facts;
}) {
  const { name, group, weight, relativeTo, relativeWeight } = limit;
  const value = limit[side];
  const original = portfolio.limits.find((one) => one.name === name)?.[side] ?? null;
  const today = useMemo(
    () => openingValue(portfolio, { ...BLANK_LIMIT, group, weight, relativeTo, relativeWeight }),
    [portfolio, group, weight, relativeTo, relativeWeight],
  );
  // A bound that is switched off keeps its switch.

  const [first] = useState(value);
  const other = limit[side === 'min' ? 'max' : 'min'];
  if (value === null && original === null && first === null && (side === 'min' || other !== null)) return null;
  const key = limitLeverKey(name, side);
  const unit = limitUnit(limit);
  const set = (next: number | null, gesture?: string) => setLevers({ [key]: next }, gesture);
  const crosses = (typed: number) => other !== null && (side === 'min' ? typed > other : typed < other);
  const isMet = original !== null && today !== null && (side === 'min' ? today >= original : today <= original);
  return (
    <Slider
      label={`${name}, ${side}`}
      help={`${side === 'min' ? 'At least' : 'At most'} this. Today: ${inUnit(today, unit, money)}.`}
      value={value}
      original={original ?? first}
      range={rangeAround(original ?? first ?? today ?? 0, unit === 'amount' ? openingAssets / 10 || 1 : 1)}
      unit={unitOf(unit, money, openingAssets)}
      check={(typed) =>
        crosses(typed) ? `${side === 'min' ? 'at most' : 'at least'} ${inUnit(other, unit, money)}` : null
      }
      onChange={set}
      mark={<LeverMark lever={key} />}
      start={() => (isMet ? original : boundMetToday(portfolio, limit, side))}
    >
      <Price lever={key} />
    </Slider>
  );
}
