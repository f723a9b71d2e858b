import { useEffect, useId, useRef, useState, type CSSProperties, type ReactNode } from 'react';
import { endGesture } from '../state/project';
import { useView } from '../state/view';
import { NumberBox } from './NumberBox';

interface Props {
  label: string;
  help: string;
  /** null is off. */
  value: number | null;
  /** The workbook's value, which is marked and can be restored. */
  original: number | null;
  range: readonly [from: number, to: number, step: number];
  unit: { per: number; label: string };
  check: (value: number) => string | null;
  /** Values that share a `gesture` are one step to undo. */
  onChange: (value: number | null, gesture?: string) => void;
  /** Given for a limit that can be off: where it starts when first switched on. */
  start?: () => number | null;
  switchLabel?: string;
  /** Why it cannot be used. */
  unavailable?: string;
  /** Follows the label. */
  mark?: ReactNode;
  children?: ReactNode;
}

function holdAxes(): void {
  const release = new AbortController();
  useView.setState({ dragging: true });
  for (const type of ['pointerup', 'pointercancel', 'blur']) {
    window.addEventListener(
      type,
      () => {
        release.abort();
        useView.setState({ dragging: false });
      },
      { signal: release.signal },
    );
  }
}

export function Slider(props: Props) {
  const {
    label,
    help,
    value,
    original,
    range,
    unit,
    check,
    onChange,
    start,
    switchLabel,
    unavailable,
    mark,
    children,
  } = props;
  const id = useId();
  const track = useRef<HTMLInputElement>(null);
  const [beforeOff, setBeforeOff] = useState<number | null>(null);
  const isOn = value !== null && !unavailable;
  // The track stretches to a typed value, but never shrinks under the hand that is dragging it.
  const [held, setHeld] = useState<number | null>(null);
  // A workbook's value that is far off the track would leave little of it to drag on.
  const isMarked = original !== null && original < 2 * range[1] - range[0];
  const reach = [value, isMarked ? original : null, held].filter((one) => one !== null);
  const shown = (amount: number) => Number((amount / unit.per).toPrecision(12));
  const step = range[2];
  const from = Math.floor(Math.min(range[0], ...reach) / step + 1e-9) * step;
  const to = Math.ceil(Math.max(range[1], ...reach) / step - 1e-9) * step;
  const share = (amount: number) => (amount - from) / (to - from);
  useEffect(() => {
    const input = track.current;
    // React's onChange is the input event; the native change event marks the end of a drag. It waits for React's turn.
    const end = () => setTimeout(endGesture);
    input?.addEventListener('change', end);
    return () => input?.removeEventListener('change', end);
  }, [isOn]);
  return (
    <div className="slider" data-off={!isOn}>
      <div className="slider-head">
        {start && (
          <input
            type="checkbox"
            role="switch"
            aria-label={switchLabel ?? `Apply ${label}`}
            aria-checked={isOn}
            checked={isOn}
            disabled={Boolean(unavailable) && value === null}
            onChange={() => {
              setBeforeOff(value);
              onChange(value === null ? (beforeOff ?? start()) : null);
            }}
          />
        )}
        <span className="slider-label">
          {label}
          {mark}
        </span>
        {value !== original && (
          <button
            type="button"
            className="icon"
            aria-label={`Restore ${label}`}
            title="Back to the workbook's value"
            onClick={() => onChange(original)}
          >
            <svg viewBox="0 0 16 16" aria-hidden="true">
              <path d="M3 3v4h4M3.4 7A5 5 0 1 1 4 11" />
            </svg>
          </button>
        )}
        {(isOn || (!start && !unavailable)) && (
          <span className="unit-box">
            <NumberBox
              label={label}
              value={value}
              per={unit.per}
              step={step}
              placeholder="none"
              check={(typed) => (typed === null ? 'a number' : check(typed))}
              onChange={onChange}
            />
            <span>{unit.label}</span>
          </span>
        )}
      </div>
      {isOn && (
        <div className="track" style={{ '--at': share(value), '--mark': share(original ?? from) } as CSSProperties}>
          {isMarked && <i title="The workbook's value" />}
          <input
            ref={track}
            type="range"
            aria-label={label}
            aria-describedby={id}
            aria-valuetext={`${shown(value)} ${unit.label}`}
            min={shown(from)}
            max={shown(to)}
            step={shown(step)}
            value={shown(value)}
            onPointerDown={() => {
              setHeld(value);
              holdAxes();
            }}
            onBlur={() => setHeld(null)}
            onChange={(event) => {
              const next = Number((event.target.valueAsNumber * unit.per).toPrecision(12));
              if (!check(next)) onChange(next, id);
            }}
          />
        </div>
      )}
      <p id={id} className="help">
        {unavailable ?? help}
      </p>
      {isOn && children}
    </div>
  );
}
