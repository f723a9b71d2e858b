import type { Path } from '../../bank/rates/paths';
import { monthLabels, type Dated } from '../../base/calendar';
import { series } from '../../base/series';
import { tenorText } from '../../portfolio/market';
import { Chart } from '../kit/chart/Chart';
import { paletteLook } from '../kit/chart/series';

/** How a short and a long market rate move along a path. */
export function PathChart({
  title,
  path,
  settings,
}: {
  title: string;
  path: Path;
  settings: Dated & { horizon: number };
}) {
  return (
    <Chart
      title={title}
      note="basis points from today"
      measure="number"
      labels={monthLabels(settings)}
      reach={[-10, 10]}
      series={[0.25, 10].map((tenor, at) => ({
        label: `${tenorText(tenor)} rate`,
        look: { ...paletteLook(at), dash: at ? '6 3' : undefined },
        mark: 'line',
        values: series(settings.horizon, (t) => 1e4 * path(t + 1, tenor)),
      }))}
    />
  );
}
