import { BOUND_FIELDS, buildBank, withBoundsOf, type Bank } from '../bank/bank';
import { BANK_SETTINGS, type BankSettings } from '../bank/bank-settings';
import { MARKET_SETTINGS, marketOf, type Market } from '../bank/rates/market';
import { salesAmong } from '../bank/sales';
import { whatIfsOf, type WhatIfs } from '../bank/what-ifs';
import { memoRecent, picked } from '../base/memo';
import { InputError, throwIfErrors, type Notice } from '../base/notice';
import { categoryNotices } from '../checks/categories';
import { collateralNotices } from '../checks/collateral';
import { inputFaults } from '../checks/input-faults';
import { rateNotices, viewFault } from '../checks/rates';
import { bankNotices } from '../checks/warnings';
import { balancingNotices, saleQuestions, whatIfNotices } from '../checks/what-ifs';
import { carriedForward } from '../portfolio/carry-forward';
import type { Aggregate, BankEvent, Budget, Portfolio } from '../portfolio/portfolio';
import { mostRows, tooManyRows } from '../portfolio/size-limits';
import { breachQuestions, categoryQuestions, lineQuestions } from './assumed';
import { applyEdits, type Edit } from './edits';
import type { Terms } from './levers';
import { suppliesOf, type Supplies } from './needs';
import { editNotices, limitNotices, policyNotices, settingNotices } from './notices';
import { budgetOf, eventsOf, limitsOf, marketInputsOf, settingsOf, withProducts, type Scenario } from './scenario';
import { workbookSettings } from './settings';
import { stepNotices } from './stepped';

/** A portfolio under a scenario, checked and ready to plan. `settings.capital` is Cap, or null with none. */
export interface Situation extends Terms {
  bank: Bank;
  market: Market;
  whatIfs: WhatIfs;
  supplies: Supplies;
  notices: Notice[];
}

/** The rows over the horizon, before any edit. Throws InputError. */
function rowsOver(workbook: Portfolio, products: Aggregate[] | undefined, horizon: number) {
  const portfolio = withProducts(workbook, products);
  if (portfolio.aggregates.length > mostRows(horizon)) throw new InputError(tooManyRows(horizon));
  const ownHorizon = workbookSettings(portfolio).horizon;
  return { ownHorizon, ...carriedForward(portfolio, ownHorizon, horizon) };
}

type Rows = ReturnType<typeof rowsOver>;

const isOfBounds = ({ field }: Edit) => BOUND_FIELDS.includes(field);

/** The costly part, which is kept while only bounds are edited. */
const built = memoRecent(({ portfolio }: Rows, edits: Edit[], settings: BankSettings, sales: BankEvent[]) =>
  buildBank(applyEdits(portfolio, edits), settings, sales),
);

/** Throws InputError. */
const shaped = memoRecent((rows: Rows, edits: Edit[], settings: BankSettings, sales: BankEvent[]) => {
  const edited = applyEdits(rows.portfolio, edits);
  throwIfErrors(inputFaults(edited, settings, rows.ownHorizon));
  const core = built(
    rows,
    edits.filter((edit) => !isOfBounds(edit)),
    settings,
    sales,
  );
  const bank = edits.some(isOfBounds) ? withBoundsOf(core, edited, settings) : core;
  const notices = [
    ...rows.notices,
    ...editNotices(rows.portfolio, edits, settings),
    ...categoryQuestions(edited, edits),
    ...categoryNotices(edited, settings),
    ...collateralNotices(edited),
    ...bankNotices(bank, settings, rows.portfolio),
  ];
  return { bank, core, notices };
});

const planned = memoRecent((bank: Bank, events: BankEvent[], budget: Budget | null, settings: BankSettings) => ({
  whatIfs: whatIfsOf(bank, events, budget),
  notices: [...whatIfNotices(bank, events, budget), ...saleQuestions(bank, events, settings)],
}));

const ofLimits = memoRecent(limitNotices);
const ofLines = memoRecent(lineQuestions);
const ofRates = memoRecent(rateNotices);

/** Works out scenarios of one portfolio, redoing only what a change touches. Throws InputError. */
export function situationsOf(portfolio: Portfolio): (scenario: Scenario) => Situation {
  // All else hangs on these, so two planners of one portfolio do not displace each other's work.
  const rowsOf = memoRecent(rowsOver);
  return (scenario) => {
    const given = settingsOf(portfolio, scenario);
    const limits = limitsOf(portfolio, scenario);
    const rows = rowsOf(portfolio, scenario.products, given.horizon);
    const events = eventsOf(portfolio, scenario);
    const {
      bank,
      core,
      notices: ofBank,
    } = shaped(rows, scenario.edits, picked(given, BANK_SETTINGS), salesAmong(events, given.horizon));
    const settings = { ...given, capital: given.capital ?? (bank.ownCapital > 0 ? bank.ownCapital : null) };
    const inputs = marketInputsOf(portfolio, scenario);
    const fault = viewFault(inputs, settings);
    if (fault) throw new InputError(fault);
    const market = marketOf(core, inputs, settings);
    const supplies = suppliesOf(bank.portfolio, inputs, settings, bank.ownCapital);
    const { whatIfs, notices: ofWhatIfs } = planned(
      bank,
      events,
      budgetOf(portfolio, scenario),
      picked(given, BANK_SETTINGS),
    );
    const notices = [
      ...breachQuestions(portfolio, { settings, limits }, scenario.assumed),
      ...ofLines(bank.portfolio, [
        ...limits.flatMap(({ group, relativeTo }) => [group, relativeTo ?? []]),
        ...whatIfs.events.map(({ group }) => group),
      ]),
      ...settingNotices(bank, settings, supplies, scenario.assumed),
      ...stepNotices({ settings, limits }, supplies).map(({ level, message }) => ({ level, message })),
      ...ofWhatIfs,
      ...policyNotices({ bank, market, whatIfs, settings }),
      ...balancingNotices({ bank, market, whatIfs, settings }),
      ...ofLimits(bank.portfolio, limits),
      ...ofRates(bank, market, inputs, picked(settings, MARKET_SETTINGS)),
      ...ofBank,
    ];
    throwIfErrors(notices);
    return { bank, market, whatIfs, settings, limits, supplies, notices };
  };
}
