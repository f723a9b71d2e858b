import { pricedLevers } from '../../report/summary';
import { priceSentence, useKink } from '../limits/kinks';
import { useResults } from '../state/results';
import { fullest } from '../state/selection';

/** What a lever costs at the margin. The line keeps its height, so that sliders never move under the hand. */
export function Price({ lever: key }: { lever: string }) {
  const kink = useKink(key);
  const text = useResults(({ solved }) => {
    const plan = solved?.outcome.results[fullest(solved.outcome)]?.plan;
    const lever = plan && pricedLevers(solved.outcome, plan, solved.money).find((one) => one.key === key);
    return lever ? priceSentence(lever, plan, solved.money, kink) : '';
  });
  return (
    <p className="price" data-free={text === null} title={text ?? undefined}>
      {text ?? 'No cost at the margin'}
    </p>
  );
}
