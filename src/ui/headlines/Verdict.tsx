import { monthsText } from '../../base/calendar';
import { listText, plural } from '../../base/wording';
import { NEW_BUSINESS_APPROXIMATION } from '../../checks/warnings';
import type { Outcome, Plan } from '../../planner/solving/outcome';
import { breachesAmong } from '../../scenario/assumed';
import { limitNames } from '../../report/sensitivity';
import { isMendedLater, limitsVerdict, metText } from '../../report/summary';

/** What fits on one line of the narrowest card. */
const ROOM = 30;

function shortened(plan: Plan, { settings, notices }: Outcome): string {
  if (plan.fundingGap) return 'Runs out of cash';
  if (isMendedLater(plan, settings)) return `${metText(notices)} from ${monthsText([settings.act_from], settings)}`;
  const breaks = plan.limits.filter(({ broken }) => broken.length > 0);
  const named = `Breaks ${listText(limitNames(breaks))}`;
  return named.length <= ROOM ? named : `Breaks ${plural(breaks.length, 'limit')}`;
}

/** One whole line, so that the charts beneath hold still in a drag. What it leaves out opens below it. */
export function Verdict({ plan, outcome }: { plan: Plan; outcome: Outcome }) {
  const text = limitsVerdict(plan, outcome);
  const isBroken = plan.fundingGap !== null || plan.limits.some(({ broken }) => broken.length > 0);
  const [eased] = breachesAmong(outcome.notices);
  if (!isBroken && eased)
    return (
      <details className="verdict">
        <summary title={eased}>△ {text}</summary>
        <p>{eased}</p>
      </details>
    );
  if (!isBroken)
    return (
      <p className="verdict" title={outcome.book.onNewBusiness ? NEW_BUSINESS_APPROXIMATION : undefined}>
        ✓ {text}
      </p>
    );
  if (text.length <= ROOM) return <p className="verdict breach">✕ {text}</p>;
  const isMended = isMendedLater(plan, outcome.settings) && !plan.fundingGap;
  return (
    <details className="verdict">
      <summary className={isMended ? undefined : 'breach'} title={text}>
        {isMended ? '✓' : '✕'} {shortened(plan, outcome)}
      </summary>
      <p>{text.replaceAll('; ', ';\n')}</p>
    </details>
  );
}
