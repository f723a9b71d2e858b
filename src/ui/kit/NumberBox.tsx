import { useEffect, useRef, useState } from 'react';
import { tellProblem } from '../state/view';

interface Props {
  label: string;
  /** null shows the placeholder. */
  value: number | null;
  /** The value of one unit as shown: 0.01 for percent. */
  per?: number;
  step?: number;
  placeholder?: string;
  disabled?: boolean;
  className?: string;
  title?: string;
  /** What a value must be, if it is not. null is an empty box. */
  check: (value: number | null) => string | null;
  onChange: (value: number | null) => void;
}

const TYPING_MS = 500;

/** Takes a value on Enter, on leaving, or after a pause in typing. A value that is refused changes nothing. */
export function NumberBox({
  label,
  value,
  per = 1,
  step,
  placeholder,
  disabled,
  className,
  title,
  check,
  onChange,
}: Props) {
  const [draft, setDraft] = useState<{ text: string; over: number | null; fault: string | null } | null>(null);
  const timer = useRef<ReturnType<typeof setTimeout>>(undefined);
  useEffect(() => () => clearTimeout(timer.current), []);
  // A draft lapses when something else, such as undo, changes the value under it.
  const typed = draft && draft.over === value ? draft : null;
  const valueOf = (text: string) => (text === '' ? null : Number((Number(text) * per).toPrecision(14)));
  const finish = () => {
    clearTimeout(timer.current);
    if (typed?.fault) tellProblem(`${label} must be ${typed.fault}, so it stays as it was.`);
    else if (typed) onChange(valueOf(typed.text));
    setDraft(null);
  };
  return (
    <input
      type="number"
      aria-label={label}
      aria-invalid={Boolean(typed?.fault && typed.text)}
      {...{ placeholder, disabled, className }}
      title={typed?.fault ? `Must be ${typed.fault}` : title}
      step="any"
      value={typed?.text ?? (value === null ? '' : String(Number((value / per).toPrecision(7))))}
      onChange={({ target: { value: text, validity } }) => {
        const next = valueOf(text);
        const fault = validity.badInput ? 'a number' : check(next);
        clearTimeout(timer.current);
        setDraft({ text, over: value, fault });
        if (fault || next === null) return;
        timer.current = setTimeout(() => {
          setDraft({ text, over: next, fault });
          onChange(next);
        }, TYPING_MS);
      }}
      onBlur={finish}
      onKeyDown={(event) => {
        if (event.key === 'Enter') finish();
        if (event.key === 'Escape' && typed) {
          event.preventDefault();
          clearTimeout(timer.current);
          setDraft(null);
        }
        if (event.key !== 'ArrowUp' && event.key !== 'ArrowDown') return;
        event.preventDefault();
        const next = Number(((value ?? 0) + (event.key === 'ArrowUp' ? 1 : -1) * (step ?? 0)).toPrecision(12));
        if (step && !check(next)) onChange(next);
      }}
    />
  );
}
