import { pathLabel, SHOCK_KEYS } from '../../bank/rates/shocks';
import { shareOf } from '../../base/series';
import { CONFIGURATION_LABELS, CONFIGURATIONS, type Outcome } from '../../planner/outcome';
import type { RateParts } from '../../planner/rate-parts';
import { percent, signed, type Money } from '../../report/format';
import {
  OUTLIER_LABELS,
  OUTLIER_SCOPE,
  outlierTests,
  repricingTable,
  worstEve,
  worstNii,
  type RiskCell,
} from '../../report/rates';
import { Panel } from '../kit/Panel';
import { Headers, Table } from '../kit/Table';
import type { Solved } from '../state/results';
import { BucketTable } from './BucketTable';

const plansIn = ({ results }: Outcome) =>
  CONFIGURATIONS.flatMap((key) =>
    results[key]?.plan ? [{ label: CONFIGURATION_LABELS[key], plan: results[key].plan }] : [],
  );

const limitNote = (limit: number | null) =>
  limit === null ? 'No limit is set.' : `The limit is a fall of ${percent(limit)}.`;

const Cell = ({ cell: { amount, share, when, isBreach }, money }: { cell: RiskCell; money: Money }) => (
  <td data-state={isBreach ? 'broken' : undefined} title={`${signed(money.short(amount))}, ${when}`}>
    {signed(share === null ? money.short(amount) : percent(share))}
    {isBreach && <span className="spoken"> broken</span>}
  </td>
);

/** Six shocks × plans. */
export function EveTable({ solved: { outcome, money } }: { solved: Solved }) {
  const { capital, max_delta_eve } = outcome.settings;
  const plans = plansIn(outcome);
  return (
    <Panel
      title="Change in economic value"
      note={`${capital ? 'Over capital, in' : 'In'} each plan's worst month. ${limitNote(max_delta_eve)}`}
    >
      <Table
        label="EVE under six shocks"
        className="shocks"
        head={<Headers texts={['Shock', 'Today', ...plans.map(({ label }) => label)]} />}
      >
        {SHOCK_KEYS.map((shock) => {
          const amount = plans[0]?.plan.deltaEve[shock]?.[0] ?? 0;
          return (
            <tr key={shock}>
              <th scope="row">{pathLabel(shock)}</th>
              <Cell
                money={money}
                cell={{ amount, share: shareOf(amount, capital ?? 0), when: 'today', isBreach: false }}
              />
              {plans.map(({ label, plan }) => (
                <Cell key={label} money={money} cell={worstEve(plan, shock, outcome)} />
              ))}
            </tr>
          );
        })}
      </Table>
    </Panel>
  );
}

export function NiiTable({ solved: { outcome, money } }: { solved: Solved }) {
  const { capital, max_delta_nii } = outcome.settings;
  const plans = plansIn(outcome);
  return (
    <Panel
      title="Change in NII"
      note={`${capital ? 'Over capital, in' : 'In'} each plan's worst year. ${limitNote(max_delta_nii)}`}
    >
      <Table
        label="NII under each path"
        className="shocks"
        head={<Headers texts={['Shock or scenario', ...plans.map(({ label }) => label)]} />}
      >
        {Object.keys(plans[0]?.plan.deltaNii ?? {}).map((path) => (
          <tr key={path}>
            <th scope="row" title={pathLabel(path)}>
              {pathLabel(path)}
            </th>
            {plans.map(({ label, plan }) => (
              <Cell key={label} money={money} cell={worstNii(plan, path, outcome)} />
            ))}
          </tr>
        ))}
      </Table>
    </Panel>
  );
}

export function OutlierTests({ outcome }: { outcome: Outcome }) {
  const tests = outlierTests(outcome);
  return (
    <Panel title="Indicative outlier tests" note={OUTLIER_SCOPE}>
      {tests.length === 0 ? (
        <p className="empty">They need capital.</p>
      ) : (
        <Table label="Outlier tests" className="roomy" head={<Headers texts={['Over capital', 'Fall', 'Threshold']} />}>
          {tests.map(({ test, shock, fall, threshold, isOutlier }) => (
            <tr key={test}>
              <th scope="row" className="wraps">
                {OUTLIER_LABELS[test]} <span className="muted">({pathLabel(shock)})</span>
              </th>
              <td data-state={isOutlier ? 'broken' : undefined}>
                {isOutlier ? '✕' : '✓'} {percent(fall)}
              </td>
              <td>{percent(threshold, 0)}</td>
            </tr>
          ))}
        </Table>
      )}
      <p className="note">
        The EVE and NII falls come from cash flows under six shocks; the two older sensitivities use one parallel shift
        and typed durations.
      </p>
    </Panel>
  );
}

export const RepricingGap = ({ solved, parts, when }: { solved: Solved; parts: RateParts; when: string }) => (
  <Panel
    wide
    title={`Repricing gap ${when}`}
    note="Balances by when their rate is next set, with funding negative. Deposit cores and prepayment are counted."
  >
    <BucketTable label="Repricing gap" corner="Side" table={repricingTable(parts, solved.portfolio)} solved={solved} />
  </Panel>
);
