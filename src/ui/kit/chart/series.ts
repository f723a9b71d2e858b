export interface Look {
  color: string;
  dash?: string;
  symbol?: 'circle' | 'square' | 'diamond' | 'triangle';
}

export interface Series {
  label: string;
  /** Series that share this have one entry in the legend. */
  legend?: string;
  look: Look;
  /** A `limit` runs across the whole chart, and a `stack` piles up from 0 on the side of its sign. */
  mark: 'line' | 'limit' | 'stack' | 'point';
  values: (number | null)[];
  /** Indexes of the points that break a limit. */
  breaches?: number[];
  faded?: boolean;
}

export const LIMIT_LOOK: Look = { color: 'var(--ink)' };

const PALETTE = 8;

/** Colours for groups and scenarios, apart from those of the configurations and from red. */
export const paletteLook = (index: number): Look => ({
  color: `var(--group-${(index % PALETTE) + 1})`,
  symbol: (['diamond', 'square', 'circle', 'triangle'] as const)[index % 4],
});

export function symbolPath(symbol: Look['symbol'], x: number, y: number, r: number): string {
  switch (symbol) {
    case 'square':
      return `M${x - 0.9 * r},${y - 0.9 * r}h${1.8 * r}v${1.8 * r}h${-1.8 * r}z`;
    case 'diamond':
      return `M${x},${y - 1.3 * r}l${1.3 * r},${1.3 * r}l${-1.3 * r},${1.3 * r}l${-1.3 * r},${-1.3 * r}z`;
    case 'triangle':
      return `M${x},${y - 1.2 * r}l${1.2 * r},${2.1 * r}h${-2.4 * r}z`;
    default:
      return `M${x - r},${y}a${r},${r} 0 1 0 ${2 * r},0a${r},${r} 0 1 0 ${-2 * r},0`;
  }
}

/** Where each stacked value starts and ends. */
export function stacked(series: Series[]): Map<Series, [number, number][]> {
  const [above, below]: number[][] = [[], []];
  const piles = series.filter(({ mark }) => mark === 'stack');
  return new Map(
    piles.map((one) => [
      one,
      one.values.map((value, index) => {
        const pile = (value ?? 0) < 0 ? below : above;
        const start = pile[index] ?? 0;
        pile[index] = start + (value ?? 0);
        return [start, pile[index]];
      }),
    ]),
  );
}
