/** The tenth percentile, the median and the ninetieth of a year's change. */
type Range = [fall: number, median: number, rise: number];

export interface Peers {
  /** Total assets, in thousands of dollars. */
  from: number;
  name: string;
  /** Of their own balance, but advances of total assets, since most banks start from none. */
  ranges: Record<'lending' | 'securities' | 'assets' | 'advances', Range>;
}

/** What banks of each size did from the end of 2021 to the middle of 2024, from `npm run backtest`: see docs/call-reports.md. */
// prettier-ignore
export const PEERS: Peers[] = [
  { from: 0, name: 'banks under $10bn', ranges: { lending: [-0.01, 0.09, 0.22], securities: [-0.17, -0.04, 0.31], assets: [-0.05, 0.03, 0.14], advances: [-0.02, 0, 0.05] } },
  { from: 10e6, name: 'banks of $10bn to $100bn', ranges: { lending: [-0.02, 0.07, 0.18], securities: [-0.16, -0.04, 0.19], assets: [-0.06, 0.02, 0.13], advances: [-0.03, 0, 0.06] } },
  { from: 100e6, name: 'banks over $100bn', ranges: { lending: [-0.05, 0.05, 0.15], securities: [-0.12, -0.01, 0.25], assets: [-0.05, 0.01, 0.12], advances: [-0.02, 0, 0.04] } },
];

export const peersOf = (assets: number): Peers => PEERS.findLast(({ from }) => assets >= from) ?? PEERS[0];
