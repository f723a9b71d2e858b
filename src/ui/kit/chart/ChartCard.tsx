import { createContext, use, useLayoutEffect, useRef, useState, type ReactNode } from 'react';
import { tellProblem } from '../../state/view';
import { Boundary } from '../Boundary';
import { download } from '../download';
import { Headers, Table } from '../Table';
import { figurePng } from './png';
import type { Look, Series } from './series';
import { Swatch } from './Swatch';

export interface LegendItem {
  label: string;
  look: Look;
  mark: Series['mark'] | 'ring';
}

interface Size {
  width: number;
  height: number;
}

/** Given above a card, it fixes the size of the plot, as on paper. */
export const ChartSize = createContext<Size | null>(null);

export const useChartSize = (): Size => use(ChartSize) ?? { width: 0, height: 0 };

interface Props {
  title: string;
  note: string;
  legend: LegendItem[];
  /** Headers, then rows. Worked out only when it is shown. */
  table: () => string[][];
  actions?: ReactNode;
  children: ReactNode;
}

export function ChartCard({ title, note, legend, table, actions, children }: Props) {
  const figure = useRef<HTMLElement>(null);
  const plot = useRef<HTMLDivElement>(null);
  const fixedSize = use(ChartSize);
  const [measured, setMeasured] = useState<Size | null>(null);
  const [asTable, setAsTable] = useState(false);
  useLayoutEffect(() => {
    // A task of its own for each chart's first drawing keeps the page responsive.
    const observer = new ResizeObserver(
      ([
        {
          contentRect: { width, height },
        },
      ]) => width > 0 && setTimeout(() => setMeasured({ width, height })),
    );
    if (plot.current && !fixedSize) observer.observe(plot.current);
    return () => observer.disconnect();
  }, [fixedSize]);
  const size = fixedSize ?? measured;
  const [headers, ...rows] = asTable ? table() : [[]];
  const savePng = async () => {
    if (figure.current) download(await figurePng(figure.current), `${title}.png`);
  };
  return (
    <figure ref={figure} className="panel chart" aria-label={title}>
      <figcaption className="panel-head">
        <h2 title={title}>{title}</h2>
        <span className="note" title={note}>
          {note}
        </span>
        <span className="actions">
          <button
            type="button"
            className="small"
            aria-pressed={asTable}
            aria-label={`Table of ${title}`}
            onClick={() => setAsTable(!asTable)}
          >
            Table
          </button>
          <button
            type="button"
            className="small"
            disabled={asTable}
            aria-label={`PNG of ${title}`}
            onClick={() => void savePng().catch(() => tellProblem('The chart could not be saved as a picture.'))}
          >
            PNG
          </button>
        </span>
      </figcaption>
      {actions && <div className="actions chart-actions">{actions}</div>}
      <div ref={plot} className="plot" style={fixedSize ?? undefined}>
        {asTable ? (
          <Table label={title} head={<Headers texts={headers} />}>
            {rows.map(([label, ...cells], index) => (
              <tr key={index}>
                <th scope="row">{label}</th>
                {cells.map((cell, column) => (
                  <td key={column}>{cell}</td>
                ))}
              </tr>
            ))}
          </Table>
        ) : (
          size && (
            <ChartSize value={size}>
              <Boundary what="The chart">{children}</Boundary>
            </ChartSize>
          )
        )}
      </div>
      <ul className="legend">
        {legend.map(({ label, look, mark }, index) => (
          <li key={index} title={label}>
            <Swatch look={look} mark={mark} />
            <span>{label}</span>
          </li>
        ))}
      </ul>
    </figure>
  );
}
