import { sweepValues, type SweepPoint } from '../../planner/sweep';
import { fixed, NONE, percent, type Money } from '../../report/format';
import { ChartCard, useChartSize } from '../kit/chart/ChartCard';
import { useBackground } from '../state/background';
import { usePortfolio } from '../state/project';
import type { Solved } from '../state/results';
import { setLevers, sweepKey, SweepProgress } from './sweeping';

const [COLUMNS, ROWS] = [9, 7];
const TITLE = 'NII by LCR and NSFR';

/** `count` floors from 100%, or from further on if the present one lies outside them. */
function floorsAround(floor: number | null, step: number, count: number): number[] {
  const isInside = floor === null || (floor >= 1 && floor <= 1 + (count - 1) * step + 1e-9);
  const from = isInside ? 1 : Math.max(0, (Math.round(floor / step) - (count >> 1)) * step);
  return sweepValues(from, from + (count - 1) * step, step);
}

export function HeatMap({
  solved: {
    scenario,
    outcome: { settings },
    money,
  },
}: {
  solved: Solved;
}) {
  const portfolio = usePortfolio();
  const lcrs = floorsAround(settings.lcr_min, 0.1, COLUMNS);
  const nsfrs = floorsAround(settings.nsfr_min, 0.05, ROWS);
  const run = useBackground<(SweepPoint | undefined)[]>(
    sweepKey(portfolio, scenario, ['lcr_min', 'nsfr_min'], [lcrs, nsfrs]),
    async (call, show) => {
      const points: SweepPoint[] = [];
      for (const [row, nsfr_min] of nsfrs.entries()) {
        // Back and forth, so that each solve starts from its neighbour's basis.
        for (const [column, lcr_min] of row % 2 ? [...lcrs.entries()].toReversed() : lcrs.entries()) {
          points[row * COLUMNS + column] = await call((api) => api.sweepPoint(scenario, 'full', { lcr_min, nsfr_min }));
          show([...points]);
        }
      }
    },
  );
  const points = (run.isCurrent && run.value) || [];
  const cellText = (point?: SweepPoint) => (point ? (point.nii === null ? 'no plan' : money.exact(point.nii)) : NONE);
  const { label } = money.scaleFor(Math.max(0, ...points.map((point) => Math.abs(point?.nii ?? 0))), 4);
  return (
    <ChartCard
      title={TITLE}
      note={[label, 'full regulation'].filter(Boolean).join(' · ')}
      legend={[
        { label: 'More NII', look: { color: 'color-mix(in srgb, var(--full) 48%, var(--surface))' }, mark: 'stack' },
        { label: 'Less NII', look: { color: 'color-mix(in srgb, var(--full) 8%, var(--surface))' }, mark: 'stack' },
        { label: 'Present floors', look: { color: 'var(--ink)' }, mark: 'ring' },
      ]}
      table={() => [
        ['NSFR floor', ...lcrs.map((lcr) => `LCR ${percent(lcr, 0)}`)],
        ...nsfrs.map((nsfr, row) => [
          percent(nsfr, 0),
          ...lcrs.map((_, column) => cellText(points[row * COLUMNS + column])),
        ]),
      ]}
      actions={<SweepProgress run={run} done={points.filter(Boolean).length} count={COLUMNS * ROWS} />}
    >
      <Cells {...{ lcrs, nsfrs, points, money }} now={[settings.lcr_min, settings.nsfr_min]} />
    </ChartCard>
  );
}

function Cells({
  lcrs,
  nsfrs,
  points,
  money,
  now,
}: {
  lcrs: number[];
  nsfrs: number[];
  points: (SweepPoint | undefined)[];
  money: Money;
  now: (number | null)[];
}) {
  const { width, height } = useChartSize();
  const [left, top, bottom] = [42, 16, 34];
  const [across, down] = [(width - left - 2) / COLUMNS, (height - top - bottom) / ROWS];
  const known = points.flatMap((point) => point?.nii ?? []);
  const [least, most] = [Math.min(...known), Math.max(...known)];
  const largest = Math.max(Math.abs(least), Math.abs(most));
  const { per } = money.scaleFor(known.length > 0 ? largest : 0, 4);
  const decimals = Math.max(0, (across > 40 ? 3 : 2) - Math.floor(Math.log10(Math.max(1, largest / per))));
  const yOf = (row: number) => top + (ROWS - 1 - row) * down;
  return (
    <svg
      width={width}
      height={height}
      role="img"
      aria-label={`${TITLE}. The Table button gives the figures.`}
      className="pickable"
    >
      <text x={0} y={10}>
        NSFR floor
      </text>
      <text x={left + (COLUMNS * across) / 2} y={height - 3} textAnchor="middle">
        LCR floor
      </text>
      {lcrs.map((lcr, column) => (
        <text key={lcr} x={left + (column + 0.5) * across} y={height - bottom + 14} textAnchor="middle">
          {percent(lcr, 0)}
        </text>
      ))}
      {nsfrs.map((nsfr, row) => (
        <g key={nsfr}>
          <text x={left - 6} y={yOf(row) + down / 2} dy="0.35em" textAnchor="end">
            {percent(nsfr, 0)}
          </text>
          {lcrs.map((lcr, column) => {
            const point = points[row * COLUMNS + column];
            const nii = point?.nii ?? null;
            const strength =
              nii === null ? 0 : 0.08 + 0.4 * (most - least > 1e-9 * largest ? (nii - least) / (most - least) : 1);
            const box = { x: left + column * across + 1, y: yOf(row) + 1, width: across - 2, height: down - 2, rx: 3 };
            return (
              <g key={lcr} onClick={() => setLevers({ lcr_min: lcr, nsfr_min: nsfr })}>
                <title>{`LCR ${percent(lcr, 0)}, NSFR ${percent(nsfr, 0)}${point ? `: ${nii === null ? 'no plan' : money.exact(nii)}` : ''}`}</title>
                <rect {...box} fill={nii === null ? 'var(--grid)' : 'var(--full)'} fillOpacity={strength || 0.5} />
                {lcr === now[0] && nsfr === now[1] && (
                  <rect {...box} fill="none" stroke="var(--ink)" strokeWidth={1.5} />
                )}
                <text
                  x={box.x + box.width / 2}
                  y={box.y + box.height / 2}
                  dy="0.35em"
                  textAnchor="middle"
                  className={nii === null ? undefined : 'label'}
                >
                  {point ? (nii === null ? 'none' : fixed(nii / per, decimals)) : ''}
                </text>
              </g>
            );
          })}
        </g>
      ))}
    </svg>
  );
}
