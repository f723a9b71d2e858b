import { termText } from './groups';
import { maturityOf, type Aggregate } from './portfolio';

const REPAYMENT_WORDS = {
  AtMaturity: 'bullet',
  LinearAmortization: 'linear',
  Annuity: 'annuity',
  Schedule: 'schedule',
};

function labelOf(aggregate: Aggregate, lead: string[]): string {
  const term = maturityOf(aggregate) ? `${termText(aggregate)} ${REPAYMENT_WORDS[aggregate.repayment]}` : 'no maturity';
  const parts = [...lead, aggregate.side, aggregate.rateType?.toLowerCase(), term, aggregate.parameter];
  return [...new Set(parts.filter(Boolean))].join(' · ');
}

/** Labels the nameless from their terms, and gives every aggregate a unique id. Returns those whose name repeats. */
export function nameAggregates(
  aggregates: Aggregate[],
  leadOf: (aggregate: Aggregate) => string[] = () => [],
): Aggregate[] {
  const written = new Set(aggregates.map(({ name }) => name));
  const taken = new Set<string>();
  const copies = new Map<string, number>();
  const repeats: Aggregate[] = [];
  for (const aggregate of aggregates) {
    const label = aggregate.name || labelOf(aggregate, leadOf(aggregate));
    let id = label;
    while (taken.has(id) || (id !== aggregate.name && written.has(id))) {
      copies.set(label, (copies.get(label) ?? 1) + 1);
      id = `${label} (${copies.get(label)})`;
    }
    if (aggregate.name && id !== label) repeats.push(aggregate);
    taken.add(id);
    aggregate.id = id;
    aggregate.name ||= id;
  }
  return repeats;
}
