import { memo } from '../../base/memo';
import { plural, quoted } from '../../base/wording';
import { openingOf, type Aggregate } from '../../portfolio/portfolio';
import type { Settings } from '../../scenario/settings';
import type { Book, Plan } from '../solving/outcome';

const GROWTH = 0.25;
const MULTIPLE = 3;
/** The last month is suspect when it books this share of all growth, and this share of opening assets. */
const LATE = { ofGrowth: 0.4, ofAssets: 0.06 };

const whole = (share: number) => `${Math.round(share * 100).toLocaleString('en-US')}%`;

const openingsOf = memo((aggregates: Aggregate[]) => aggregates.map(openingOf));

/** What a committee would not believe, each to follow "This plan". */
export function realismDoubts(aggregates: Aggregate[], { horizon, openingAssets }: Book, plan: Plan): string[] {
  const doubts: string[] = [];
  const { assets } = plan.monthly;
  const peak = Math.max(...assets) / openingAssets - 1;
  if (openingAssets > 0 && peak > GROWTH + 1e-9) doubts.push(`grows assets by ${whole(peak)}`);
  const multiplied: { id: string; times: number }[] = [];
  openingsOf(aggregates).forEach((opening, k) => {
    let highest = 0;
    for (let t = 0; t < horizon; t++) highest = Math.max(highest, plan.exposure[k * horizon + t]);
    if (opening > 0 && highest >= MULTIPLE * opening)
      multiplied.push({ id: aggregates[k].id, times: highest / opening });
  });
  if (multiplied.length > 0) {
    const most = multiplied.reduce((a, b) => (b.times > a.times ? b : a));
    const times = `${Math.round(most.times).toLocaleString('en-US')} times`;
    const several = `multiplies ${plural(multiplied.length, 'row')} up to ${times}`;
    doubts.push(multiplied.length > 1 ? several : `multiplies ${quoted(most.id)} ${times}`);
  }
  const growth = assets[horizon - 1] - openingAssets;
  const late = horizon >= 4 ? assets[horizon - 1] - assets[horizon - 2] : 0;
  if (growth > 0 && late > LATE.ofGrowth * growth && late > LATE.ofAssets * openingAssets) {
    doubts.push(`books ${late >= growth ? 'all' : whole(late / growth)} of its growth in the last month`);
  }
  return doubts;
}

const PRUDENT = { max_asset_growth: 0.05, max_exposure_change: 0.25, max_monthly_change: 0.05 };

/** A prudent set of limits, which the constant-volume baseline always meets. Tighter ones stay. */
export function prudentLimits(settings: Settings): Record<keyof typeof PRUDENT, number> {
  const tighter = (key: keyof typeof PRUDENT) => Math.min(PRUDENT[key], settings[key] ?? Infinity);
  return {
    max_asset_growth: tighter('max_asset_growth'),
    max_exposure_change: tighter('max_exposure_change'),
    max_monthly_change: tighter('max_monthly_change'),
  };
}
