import { useState } from 'react';
import { settingFault } from '../../scenario/settings';

interface Props {
  label: string;
  /** YYYY-MM-DD, or empty. */
  value: string;
  disabled?: boolean;
  onChange: (value: string) => void;
}

/** A balance sheet date. The years that it passes through while one is typed are not taken. */
export function DateBox({ label, value, disabled, onChange }: Props) {
  const [draft, setDraft] = useState<string | null>(null);
  return (
    <label className="field">
      {label}
      <input
        type="date"
        max="2199-12-31"
        disabled={disabled}
        value={draft ?? value}
        onChange={({ target }) => {
          const isDate = target.value !== '' && !settingFault('as_of', target.value);
          setDraft(target.value);
          if (isDate) onChange(target.value);
        }}
        onBlur={({ target }) => {
          if (draft === '' && !target.validity.badInput) onChange('');
          setDraft(null);
        }}
      />
    </label>
  );
}
