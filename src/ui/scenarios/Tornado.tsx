import type { ReactNode } from 'react';
import { capitalised, listText } from '../../base/wording';
import type { Sensitivity, WrongCase } from '../../planner/explaining/sensitivity';
import { signed } from '../../report/format';
import { breaksText, changeText, limitNames, tornadoOf } from '../../report/sensitivity';
import { objectiveWord } from '../../report/summary';
import { ASSUMPTIONS, type AssumptionKey } from '../../scenario/assumptions';
import { Swatch } from '../kit/chart/Swatch';
import { Table } from '../kit/Table';
import type { Solved } from '../state/results';

interface Props {
  solved: Solved;
  found: Sensitivity;
  /** A box for the size, where it can be edited. */
  sizeBox?: (key: AssumptionKey) => ReactNode;
  stale?: boolean;
}

const COLORS = { less: 'var(--less)', more: 'var(--more)' };

/** Bars from the gain as planned to the gain under each changed assumption, in the table of their figures. */
export function Tornado({ solved: { outcome, money }, found, sizeBox, stale }: Props) {
  const { gain } = found;
  const reach = Math.max(...found.cases.map((one) => Math.abs(one.gain - gain))) || 1;
  const title = 'The gain if we are wrong';
  const figure = (one: WrongCase | undefined, className?: string) => (
    <td className={className} title={one && money.exact(one.gain)}>
      {one && (
        <>
          <small>{changeText(one)}</small> <b>{signed(money.short(one.gain))}</b>
        </>
      )}
    </td>
  );
  const bar = (one: WrongCase) => {
    const [width, isLess] = [`${(50 * Math.abs(one.gain - gain)) / reach}%`, one.gain < gain];
    return (
      <i
        key={one.by}
        style={{ width, [isLess ? 'right' : 'left']: '50%', background: COLORS[isLess ? 'less' : 'more'] }}
      />
    );
  };
  const breaks = (one: WrongCase) =>
    one.breaks.length > 0 && (
      <div key={one.by}>
        <small>{capitalised(ASSUMPTIONS[one.assumption].words[one.by < 0 ? 0 : 1] ?? '')}:</small>{' '}
        <span className="breach" title={breaksText(one.breaks, outcome.settings, Infinity)}>
          {listText(limitNames(one.breaks))}
        </span>
      </div>
    );
  const head = [
    'Assumption',
    ...(sizeBox ? ['Wrong by'] : []),
    'Worse',
    `As planned: ${signed(money.short(gain))}`,
    'Better',
    'Limits that break',
  ];
  return (
    <figure className="panel wide" aria-label={title} data-stale={stale}>
      <figcaption className="panel-head">
        <h2>{title}</h2>
        <span className="note">
          {capitalised(objectiveWord(outcome))} over the {outcome.reference}, with the moves held
        </span>
        <ul className="legend">
          <li>
            <Swatch look={{ color: COLORS.less }} mark="stack" /> Less than planned
          </li>
          <li>
            <Swatch look={{ color: COLORS.more }} mark="stack" /> More
          </li>
        </ul>
      </figcaption>
      <Table
        label={title}
        className="tornado"
        head={head.map((text) => (
          <th key={text} scope="col" className={text === 'Worse' ? 'answer' : undefined}>
            {text}
          </th>
        ))}
      >
        {tornadoOf(found).map(({ assumption, cases }) => (
          <tr key={assumption}>
            <th scope="row" title={ASSUMPTIONS[assumption].help}>
              {ASSUMPTIONS[assumption].label}
            </th>
            {sizeBox && <td>{sizeBox(assumption)}</td>}
            {figure(cases[0], 'answer')}
            <td className="bars">
              <div>{cases.map(bar)}</div>
            </td>
            {figure(cases.at(1))}
            <td className="words wraps">
              {cases.some((one) => one.breaks.length > 0) ? cases.map(breaks) : <small>None</small>}
            </td>
          </tr>
        ))}
      </Table>
    </figure>
  );
}
