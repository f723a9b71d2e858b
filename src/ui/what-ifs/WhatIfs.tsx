import type { ReactNode } from 'react';
import { monthLabel } from '../../base/calendar';
import { inSentence, nameKey } from '../../base/wording';
import { CONFIGURATION_LABELS, fullest, type LimitReading } from '../../planner/solving/outcome';
import { isUndrawn, openingOf, type Aggregate, type BankEvent } from '../../portfolio/portfolio';
import { eventText } from '../../report/assumptions';
import { percent, signed, type Money } from '../../report/format';
import { referencePlan } from '../../report/moves';
import { productVerdict } from '../../report/products';
import { objectiveWord } from '../../report/summary';
import { eventsOf, marketInputsOf, overlaid } from '../../scenario/scenario';
import type { Facts } from '../controls/facts';
import { ActFrom } from '../controls/Plans';
import { Select } from '../kit/Select';
import { readingOf } from '../overview/lines';
import { useBackground } from '../state/background';
import { findReasons, solverJob } from '../state/jobs';
import { openEditor } from '../state/editor';
import { changeScenario, setSettings, useDated, usePart, usePortfolio, useSetting } from '../state/project';
import { useResults } from '../state/results';
import { reveal } from '../state/view';
import { freezeBeforeEvents, withoutEvents } from './freeze';
import { isSale } from '../../portfolio/what-ifs';
import { HedgeNote } from './HedgeNote';
import { SaleFigures } from './SaleFigures';

/** The rate view, the events and the new products, where there are any. */
export function WhatIfs({ facts, hasView, children }: { facts: Facts; hasView: boolean; children: ReactNode[] }) {
  const [portfolio, products = []] = [usePortfolio(), usePart('products')];
  const events = eventsOf(portfolio, { events: usePart('events') });
  if (!hasView && events.length + products.length + children.length === 0) return null;
  return (
    <details open>
      <summary>What-ifs</summary>
      {hasView && <RateView hasCurve={facts.supplies.curve} />}
      {children}
      {events.map((event) => (
        <EventItem key={event.name} event={event} money={facts.money} />
      ))}
      {events.some(({ isOn }) => isOn) && (
        <>
          <EventEffect />
          <button
            type="button"
            className="small"
            title="Makes the best plan without the events the budget, to see how it takes them"
            onClick={() => void freezeBeforeEvents()}
          >
            Freeze the plan before the events
          </button>
        </>
      )}
      {events.length > 0 && <ActFrom />}
      {/* By position, so that a product that is renamed keeps the focus. */}
      {products.map((row, at) =>
        isUndrawn(row) ? <UndrawnItem key={at} row={row} money={facts.money} /> : <ProductItem key={at} id={row.id} />,
      )}
    </details>
  );
}

function RateView({ hasCurve }: { hasCurve: boolean }) {
  const view = useSetting('rate_view') ?? 'unchanged';
  const { ratePaths } = marketInputsOf(usePortfolio(), { ratePaths: usePart('ratePaths') });
  const path = ratePaths.find(({ name }) => nameKey(name) === nameKey(view));
  const options = [
    ['unchanged', 'Unchanged'] as const,
    ...(hasCurve ? [['forwards', 'Forwards'] as const] : []),
    ...ratePaths.map(({ name }) => name),
  ];
  return (
    <div className="choice rate-view">
      <Select<string>
        label="Rate view"
        value={path?.name ?? view}
        options={options}
        onChange={(rate_view) => {
          reveal('rate_view');
          setSettings({ rate_view });
        }}
      />
      <div className="item">
        <p className="help">The path that plans are made on.</p>
        {path && (
          <button
            type="button"
            className="link accent"
            aria-label={`Edit ${path.name}`}
            onClick={() => openEditor({ kind: 'path', name: path.name })}
          >
            Edit
          </button>
        )}
      </div>
    </div>
  );
}

function EventItem({ event, money }: { event: BankEvent; money: Money }) {
  const { name, isOn } = event;
  const [dated, horizon] = [useDated(), useSetting('horizon')];
  return (
    <div className="slider">
      <div className="slider-head">
        <input
          type="checkbox"
          role="switch"
          aria-label={`Apply ${name}`}
          aria-checked={isOn}
          checked={isOn}
          onChange={() =>
            changeScenario((scenario) => ({
              ...scenario,
              events: overlaid(scenario.events, [{ ...event, isOn: !isOn }]),
            }))
          }
        />
        <span className="slider-label">{name}</span>
        <button
          type="button"
          className="link accent"
          aria-label={`Edit ${name}`}
          onClick={() => openEditor({ kind: isSale(event) ? 'sale' : 'event', name })}
        >
          Edit
        </button>
      </div>
      <p className="help">
        {eventText(event, dated, money)}
        {event.month > horizon && ': past the horizon, so it has no effect'}
      </p>
      {isOn && isSale(event) && <SaleOutcome name={name} />}
    </div>
  );
}

function SaleOutcome({ name }: { name: string }) {
  const solved = useResults((results) => results.solved);
  const sale = solved?.outcome.book.sales.find((one) => one.name === name);
  return solved && sale && <SaleFigures sale={sale} settings={solved.outcome.settings} money={solved.money} />;
}

const planOne = solverJob('plan');

/** What the events do to the best plan, and to the reference plan's liquidity limits in the month of the last of them. */
function EventEffect() {
  const [portfolio, solved] = [usePortfolio(), useResults((results) => results.solved)];
  const before = solved && { ...withoutEvents(portfolio, solved.scenario), settings: solved.scenario.settings };
  const { value } = useBackground(planOne, before && [before]);
  if (!solved || !value?.outcome || solved.outcome.events.length === 0) return <p className="price effect" />;
  const { outcome, money } = solved;
  const [was, now] = [value.outcome, outcome].map((one) => ({
    best: one.results[fullest(one)]?.plan,
    reference: referencePlan(one),
  }));
  const month = Math.max(...outcome.events.map((event) => event.month));
  const ratios = ['lcr', 'nsfr', 'stress_cover_min'].flatMap((key) => {
    const [from, to] = [was, now].map(({ reference }) => readingOf(reference, key));
    const ratioIn = (reading: LimitReading) => percent(reading.value[month - 1], 0);
    return from && to ? [`${inSentence(to.label)} ${ratioIn(from)} → ${ratioIn(to)}`] : [];
  });
  return (
    <p className="price effect" role="status">
      {was.best && now.best
        ? `Effect on the best plan's ${objectiveWord(outcome)}: ${signed(money.short(now.best.objective - was.best.objective))}. `
        : was.best && 'Effect: no plan is left. '}
      {ratios.length > 0 &&
        `${CONFIGURATION_LABELS[outcome.reference]}, ${monthLabel(month, outcome.settings)}: ${ratios.join(', ')}.`}
    </p>
  );
}

function ProductItem({ id }: { id: string }) {
  const solved = useResults((results) => results.solved);
  const configuration = solved ? fullest(solved.outcome) : 'full';
  const { value } = useBackground(findReasons, solved && [solved.scenario, configuration]);
  const plan = solved?.outcome.results[configuration]?.plan;
  const product = solved?.portfolio.aggregates.find((row) => row.id === id);
  return (
    <div className="slider">
      <div className="slider-head">
        <span className="slider-label">{id}</span>
        <button
          type="button"
          className="link accent"
          aria-label={`Edit ${id}`}
          onClick={() => openEditor({ kind: 'product', name: id })}
        >
          Edit
        </button>
      </div>
      <p className="price effect" role="status">
        {plan && productVerdict(solved.portfolio, id, solved.outcome, plan, value?.reasons, solved.money)}
      </p>
      {product && <HedgeNote product={product} />}
    </div>
  );
}

function UndrawnItem({ row, money }: { row: Aggregate; money: Money }) {
  const side = row.side === 'Facility' ? 'Facility' : 'Commitment';
  return (
    <div className="slider">
      <div className="slider-head">
        <span className="slider-label">{row.id}</span>
        <button
          type="button"
          className="link accent"
          aria-label={`Edit ${row.id}`}
          onClick={() => openEditor({ kind: 'undrawn', side, name: row.id })}
        >
          Edit
        </button>
      </div>
      <p className="help">
        {side} of {money.short(openingOf(row))}
      </p>
    </div>
  );
}
