import { useId, useMemo } from 'react';

interface Props<Value extends string> {
  label: string;
  /** Keeps the label for screen readers alone. */
  quiet?: boolean;
  value: Value;
  options: readonly (Value | readonly [value: Value, text: string])[];
  onChange: (value: Value) => void;
}

export function Select<Value extends string>({ label, quiet, value, options, onChange }: Props<Value>) {
  const id = useId();
  const items = useMemo(
    () =>
      options.map((option) => {
        const [key, text] = typeof option === 'string' ? [option, option || '(blank)'] : option;
        return (
          <option key={key} value={key}>
            {text}
          </option>
        );
      }),
    [options],
  );
  return (
    <span className="field">
      {!quiet && <label htmlFor={id}>{label}</label>}
      <select
        id={id}
        aria-label={quiet ? label : undefined}
        value={value}
        onChange={(event) => onChange(event.target.value as Value)}
      >
        {items}
      </select>
    </span>
  );
}
