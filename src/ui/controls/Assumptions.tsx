import { settingsOf, withSettings } from '../../scenario/scenario';
import { CHOICE_SETTINGS, type ChoiceSetting } from '../../scenario/settings';
import { DateBox } from '../kit/DateBox';
import { Select } from '../kit/Select';
import { changeScenario, endGesture, scenarioOf, usePlanned, useProject } from '../state/project';
import type { Facts } from './facts';

export function Assumptions({ facts }: { facts: Facts }) {
  const planned = usePlanned();
  const applies: Partial<Record<ChoiceSetting, boolean>> = {
    objective: false,
    rate_view: false,
    curve_quotes: false,
    balancing_row: false,
    shock_floor: facts.supplies.curve,
    liquidity_basis: facts.liquidityMethod === 'calibrated',
    liquidity_rules: planned.aggregates.some(({ category }) => category !== undefined),
  };
  const keys = (Object.keys(CHOICE_SETTINGS) as ChoiceSetting[]).filter((key) => applies[key] ?? true);
  return keys.map((key) => <Choice key={key} setting={key} />);
}

export function Choice({ setting: key }: { setting: ChoiceSetting }) {
  const { label, help, choices } = CHOICE_SETTINGS[key];
  const value = useProject((project) => settingsOf(project.portfolio, scenarioOf(project))[key]) ?? '';
  const isCounted = useProject(({ portfolio }) => key === 'as_of' && portfolio.datedFrom !== undefined);
  const set = (next: string, gesture?: string) =>
    changeScenario((scenario, portfolio) => withSettings(portfolio, scenario, { [key]: next || null }), gesture);
  return (
    <div className="choice">
      {key === 'as_of' ? (
        <DateBox label={label} value={value} disabled={isCounted} onChange={set} />
      ) : choices ? (
        <Select label={label} value={value} options={Object.entries(choices)} onChange={set} />
      ) : (
        <label className="field">
          {label}
          <input
            type="text"
            maxLength={8}
            value={value}
            onChange={({ target }) => set(target.value, key)}
            onBlur={endGesture}
          />
        </label>
      )}
      <p className="help">{isCounted ? 'The contracts are counted from it.' : help}</p>
    </div>
  );
}
