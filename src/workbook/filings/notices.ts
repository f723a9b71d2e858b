import { dateText } from '../../base/calendar';
import type { Notice } from '../../base/notice';
import { listText, numberText, percentText, quoted } from '../../base/wording';
import {
  electedLeverage,
  GRAVE_LOSS,
  hasQuarterRates,
  LOSSES,
  lossOnBonds,
  type Filed,
  type Filing,
} from '../../portfolio/filing';
import type { Portfolio } from '../../portfolio/portfolio';
import { amountOf, totalIn } from './amounts';
import { IDENTITIES } from './items';
import { niiTick, ROUNDING } from './ticks';

/** "$17.7bn", of an amount in thousands. */
function dollars(thousands: number): string {
  const size = Math.abs(thousands);
  const [per, unit] = size >= 1e6 ? [1e6, 'bn'] : size >= 1e3 ? [1e3, 'm'] : [1, 'k'];
  return `${thousands < 0 ? '−' : ''}$${numberText(Number((size / per).toPrecision(3)))}${unit}`;
}

const share = (value: number) => percentText(Number(value.toFixed(2)));

const asked = (id: string, message: string): Notice => ({
  level: 'warning',
  message,
  doubt: { id, answers: [] },
});

const mismatchesIn = (filing: Filing) =>
  IDENTITIES.map(([name, total, parts]) => ({
    name,
    total: amountOf(filing, total),
    parts: amountOf(filing, parts),
  })).filter(({ total, parts }) => Math.abs(total - parts) > ROUNDING);

const mismatchText = (mismatches: ReturnType<typeof mismatchesIn>) =>
  `The filing does not add up, in thousands of dollars: ${listText(
    mismatches.map(
      ({ name, total, parts }) => `the total of ${name} is ${numberText(total)} against parts of ${numberText(parts)}`,
    ),
  )}.`;

/** Why no bank can be made of the filing, or no plan for the bank; null if one can. */
export function refusalOf(filing: Filing): string | null {
  const name = quoted(filing.name);
  const assets = totalIn(filing, 'assets');
  if (assets <= 0)
    return `The filing of ${name} has no total assets (item 2170), so it is cut short or of a form that is not known. Only the Call Report forms 031, 041 and 051 can be read.`;
  const mismatches = mismatchesIn(filing);
  if (mismatches.some(({ total, parts }) => Math.abs(total - parts) > 0.25 * assets))
    return `${mismatchText(mismatches)} It is cut short, or of a form that is not known. Download it again, or enter the bank in the template.`;
  if (totalIn(filing, 'netLoans') <= 0) return `${name} has no loans, so there is no lending to plan.`;
  if (totalIn(filing, 'deposits') <= 0) return `${name} has no deposits, so there is no funding to plan.`;
  if (totalIn(filing, 'interestIncome') <= 0)
    return `The filing of ${name} has no interest income (item RIAD4107), so its rates are not known. Use a later or a complete filing.`;
  const capital = totalIn(filing, 'tier1');
  if (capital === 0)
    return `The filing of ${name} has no tier 1 capital (item 8274), so its limits are not known. Download the complete filing.`;
  return capital < 0
    ? `${name} has negative capital: its tier 1 is ${dollars(capital)}. No plan can meet a capital limit until it raises more.`
    : null;
}

function lossNotices(portfolio: Portfolio, filing: Filed): Notice[] {
  const loss = lossOnBonds(portfolio);
  if (loss <= 0) return [];
  const [ofCapital, hidden] = [loss / totalIn(filing, 'tier1'), -totalIn(filing, 'heldToMaturityResult')];
  const message = [
    `Unrealised losses on securities are ${dollars(loss)}, or ${share(ofCapital)} of tier 1 capital.`,
    hidden > 0.05 * loss && `Of that, ${dollars(hidden)} is on bonds held to maturity, and not in equity either.`,
    ofCapital >= 1 && 'Selling them would wipe out the capital that the plan counts on.',
  ]
    .filter(Boolean)
    .join(' ');
  return [ofCapital >= GRAVE_LOSS ? asked(LOSSES, message) : { level: 'info', message }];
}

/** What a reader must know of a filing, with its unrealised losses first. */
export function filingNotices(portfolio: Portfolio, filing: Filed): Notice[] {
  const mismatches = mismatchesIn(filing);
  const nii = niiTick(portfolio, filing);
  const isQuarter = hasQuarterRates(filing);
  const assets = totalIn(filing, 'assets');
  const swaps = totalIn(filing, 'swaps');
  // The regulator's ratio is over the quarter's average assets.
  const leverage = totalIn(filing, 'tier1') / (totalIn(filing, 'leverageAssets') || assets);
  const ticked = `At their rates the rows earn ${dollars(nii.rows)} of NII a year, against a filed ${dollars(nii.filed)}.`;
  const notices: (Notice | false)[] = [
    ...lossNotices(portfolio, filing),
    mismatches.length > 0 &&
      asked(
        'filing:sums',
        `${mismatchText(mismatches)} The rows follow the totals, so a row may be misstated. Is the file complete?`,
      ),
    {
      level: 'info',
      message: `Read the Call Report of ${quoted(filing.name)} (RSSD ${filing.rssd}) at ${dateText(filing.date)}, with assets of ${dollars(assets)}. ${
        isQuarter
          ? "Its rates are the quarter's own."
          : "Its rates are those of the year to date: add the filing of the quarter before (--previous, or drop it on the page) for the quarter's own."
      }`,
    },
    nii.isMet
      ? { level: 'info', message: ticked }
      : asked(
          'filing:nii',
          `${ticked} Balances or rates have moved since the interest was earned. Are the rows' rates right?`,
        ),
    filing.facts.electsLeverage && {
      level: leverage > electedLeverage(filing) ? 'info' : 'warning',
      message: `The bank has elected the community bank leverage ratio, so it files no RWA and has no capital ratio. It must keep leverage over ${percentText(electedLeverage(filing))}, and is at ${percentText(Number(leverage.toFixed(3)))}.`,
    },
    swaps > 0.1 * assets && {
      level: 'warning',
      message: `The bank has swaps of ${dollars(swaps)}, whose terms are not filed. They are left out, so its rate risk may be misstated: add them to the downloaded workbook.`,
    },
  ];
  return notices.filter((notice) => notice !== false);
}
