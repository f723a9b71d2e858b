import { CONFIGURATION_LABELS, isEvaluated, type Configuration } from '../../planner/solving/outcome';
import { useConfigurations } from '../state/results';
import { useView } from '../state/view';
import type { Look } from './chart/series';
import { Swatch } from './chart/Swatch';
import { Segmented } from './Segmented';

/** One colour everywhere, with a dash and a symbol for those who cannot tell colours apart. */
export const LOOKS: Record<Configuration, Look> = {
  baseline: { color: 'var(--baseline)', dash: '2 4', symbol: 'circle' },
  budget: { color: 'var(--budget)', dash: '9 3 2 3', symbol: 'triangle' },
  capital: { color: 'var(--capital)', dash: '7 3', symbol: 'square' },
  full: { color: 'var(--full)', symbol: 'diamond' },
};

export const ConfigurationMark = ({ of }: { of: Configuration }) => <Swatch look={LOOKS[of]} mark="point" />;

export function ConfigurationPicker({ value, optimisedOnly }: { value: Configuration; optimisedOnly?: boolean }) {
  const options = useConfigurations()
    .filter((key) => !optimisedOnly || !isEvaluated(key))
    .map(
      (key) =>
        [
          key,
          <>
            <ConfigurationMark of={key} />
            {CONFIGURATION_LABELS[key]}
          </>,
        ] as const,
    );
  if (options.length < 2) return null;
  return (
    <Segmented
      label="Configuration"
      value={value}
      options={options}
      onChange={(configuration) => useView.setState({ configuration })}
    />
  );
}
