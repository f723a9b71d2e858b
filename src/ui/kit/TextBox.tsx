import { useState } from 'react';

interface Props {
  label: string;
  value: string;
  placeholder?: string;
  onChange: (value: string) => void;
}

/** Takes its text on Enter or on leaving, for a value that is costly to try half typed. */
export function TextBox({ label, value, placeholder, onChange }: Props) {
  const [draft, setDraft] = useState<string | null>(null);
  const isNew = draft !== null && draft.trim() !== value;
  const take = () => {
    if (isNew) onChange(draft.trim());
    setDraft(null);
  };
  return (
    <label className="field">
      {label}
      <input
        type="text"
        size={12}
        value={draft ?? value}
        placeholder={placeholder}
        onChange={({ target }) => setDraft(target.value)}
        onBlur={take}
        onKeyDown={(event) => {
          if (event.key !== 'Enter') return;
          // A new text is tried first, and the next Enter submits the dialog.
          if (isNew) event.preventDefault();
          take();
        }}
      />
    </label>
  );
}
