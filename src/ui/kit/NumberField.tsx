import type { ComponentProps } from 'react';
import { NumberBox } from './NumberBox';

type Props = ComponentProps<typeof NumberBox> & {
  unit: string;
  /** Where the name for screen readers must say more. */ shownLabel?: string;
};

/** A typed number with its label and unit in view. */
export const NumberField = ({ unit, shownLabel, ...box }: Props) => (
  <span className="field">
    <span className="muted">{shownLabel ?? box.label}</span>
    <span className="unit-box">
      <NumberBox {...box} />
      <span>{unit}</span>
    </span>
  </span>
);
