import { useEffect, useId, useRef, useState } from 'react';
import { decimalShownBy, parseTyped } from '../../workbook/cells/numbers';
import { endGesture } from '../state/project';
import { tellProblem, wentWell } from '../state/view';

interface Props {
  label: string;
  /** null shows the placeholder. */
  value: number | null;
  /** The value of one unit as shown: 0.01 for percent. */
  per?: number;
  step?: number;
  placeholder?: string;
  disabled?: boolean;
  title?: string;
  /** What a value must be, if it is not. null is an empty box. */
  check: (value: number | null) => string | null;
  /** The values typed in one go share a `gesture`, and are one step to undo. */
  onChange: (value: number | null, gesture: string) => void;
}

type Typed = { value: number | null; fault?: undefined } | { fault: string };

const TYPING_MS = 500;

/** Takes either decimal separator. A native number box would drop the comma of 7,5 and read 75. */
function readTyped(text: string, per: number, check: Props['check']): Typed {
  const written = parseTyped(text);
  if (text.includes(',') && decimalShownBy(text) === 'either')
    return { fault: 'written with a decimal point and no thousands separator' };
  if (text.trim() !== '' && (!written || (written.mark && per !== 0.01))) return { fault: 'a number' };
  const value = written && Number((written.value * (written.mark ? 1 : per)).toPrecision(14));
  const fault = check(value);
  return fault ? { fault } : { value };
}

/** Takes a value on Enter, on leaving, or after a pause in typing. A value that is refused changes nothing. */
export function NumberBox({ label, value, per = 1, step, placeholder, disabled, title, check, onChange }: Props) {
  const gesture = useId();
  const [draft, setDraft] = useState<{ text: string; over: number | null } | null>(null);
  const timer = useRef<ReturnType<typeof setTimeout>>(undefined);
  useEffect(() => () => clearTimeout(timer.current), []);
  // A draft lapses when something else, such as undo, changes the value under it.
  const text = draft?.over === value ? draft.text : null;
  const typed = text === null ? null : readTyped(text, per, check);
  const shown = value === null ? undefined : Number((value / per).toPrecision(7));
  const dropDraft = () => {
    clearTimeout(timer.current);
    setDraft(null);
  };
  const finish = () => {
    if (typed?.fault !== undefined) tellProblem(`${label} must be ${typed.fault}, so it stays as it was.`, label);
    else if (typed) {
      wentWell(label);
      onChange(typed.value, gesture);
    }
    if (draft) endGesture();
    dropDraft();
  };
  return (
    <input
      type="text"
      role="spinbutton"
      autoComplete="off"
      aria-label={label}
      aria-valuenow={shown}
      aria-invalid={Boolean(typed?.fault && text)}
      {...{ placeholder, disabled }}
      title={typed?.fault ? `Must be ${typed.fault}` : title}
      value={text ?? shown ?? ''}
      onChange={({ target }) => {
        const [written, next] = [target.value, readTyped(target.value, per, check)];
        clearTimeout(timer.current);
        setDraft({ text: written, over: value });
        if (next.fault !== undefined || next.value === null) return;
        timer.current = setTimeout(() => {
          setDraft({ text: written, over: next.value });
          onChange(next.value, gesture);
        }, TYPING_MS);
      }}
      onBlur={finish}
      onKeyDown={(event) => {
        if (event.key === 'Enter') {
          // Or a dialog would be submitted with the value from before.
          if (typed?.fault !== undefined) event.preventDefault();
          finish();
        }
        if (event.key === 'Escape' && typed) {
          event.preventDefault();
          dropDraft();
        }
        if (!step || (event.key !== 'ArrowUp' && event.key !== 'ArrowDown')) return;
        event.preventDefault();
        dropDraft();
        const next = Number(((value ?? 0) + (event.key === 'ArrowUp' ? step : -step)).toPrecision(12));
        if (!check(next)) onChange(next, gesture);
        endGesture();
      }}
    />
  );
}
