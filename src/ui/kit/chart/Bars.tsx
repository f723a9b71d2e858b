import { useChartSize } from './ChartCard';

export interface Bar {
  label: string;
  /** A bar with no ends is a heading. */
  ends?: readonly [from: number, to: number];
  text?: string;
  /** In full, on hover. */
  exact?: string;
  color?: string;
}

const CHARACTER = 6.3;

/** Labelled horizontal bars. Those under one heading share a scale, which starts at `floor` if that is given. */
export function Bars({ title, bars, floor }: { title: string; bars: Bar[]; floor?: number }) {
  const { width, height } = useChartSize();
  const rowHeight = Math.min(30, height / bars.length);
  const labelWidth = Math.min(0.52 * width, CHARACTER * Math.max(...bars.map(({ label }) => label.length)) + 14);
  const fits = Math.floor((labelWidth - 10) / CHARACTER);
  const room = width - labelWidth - 76;
  const sections = bars.map((_, index) => bars.slice(0, index + 1).filter(({ ends }) => !ends).length);
  const scaleOf = (section: number) => {
    const values = bars.filter((_, index) => sections[index] === section).flatMap(({ ends }) => ends ?? []);
    const [least, most] = [floor ?? Math.min(...values), Math.max(...values)];
    return (value: number) => labelWidth + (room * (Math.max(value, least) - least)) / (most - least || 1);
  };
  return (
    <svg
      width={width}
      height={height}
      role="img"
      aria-label={`${title}: ${bars.map(({ label, text = '' }) => `${label} ${text}`).join(', ')}`}
    >
      {bars.map(({ label, ends, text, exact, color }, index) => {
        const middle = (index + 0.5) * rowHeight;
        const [left, right] = (ends ?? [0, 0]).map(scaleOf(sections[index])).toSorted((a, b) => a - b);
        return (
          <g key={index}>
            <title>{`${label} ${exact ?? ''}`}</title>
            <text x={0} y={middle} dy="0.35em" className={ends ? 'label' : 'heading'}>
              {label.length > fits ? `${label.slice(0, fits - 1)}…` : label}
            </text>
            {ends && (
              <rect
                x={left}
                y={middle - 0.33 * rowHeight}
                width={Math.max(1, right - left)}
                height={0.66 * rowHeight}
                rx={2}
                fill={color}
              />
            )}
            {ends && (
              <text x={width - 2} y={middle} dy="0.35em" textAnchor="end" className="value">
                {text}
              </text>
            )}
          </g>
        );
      })}
    </svg>
  );
}
