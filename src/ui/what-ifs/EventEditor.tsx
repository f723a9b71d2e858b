import { monthLabel } from '../../base/calendar';
import { sumOf } from '../../base/series';
import { plural } from '../../base/wording';
import { groupWords } from '../../portfolio/labels';
import type { BankEvent, Portfolio } from '../../portfolio/portfolio';
import { eventBookings, eventFaults, eventRows } from '../../portfolio/what-ifs';
import { openingSum } from '../../report/by-group';
import { signed } from '../../report/format';
import type { Facts } from '../controls/facts';
import { MonthSelect } from '../kit/MonthSelect';
import { NoticeList } from '../kit/NoticeList';
import { NumberField } from '../kit/NumberField';
import { Select } from '../kit/Select';
import { useDated, usePlanned } from '../state/project';
import { EditorDialog } from './EditorDialog';
import { useEventDraft } from './useEventDraft';
import { targetsIn, useRowsChoice, type Offers } from './useRowsChoice';

const takesEvents: Offers = ({ side }) => side !== 'Equity';

/** What a committee asks first is what happens if funding leaves. */
const likeliestGroup = (portfolio: Portfolio) =>
  [...targetsIn(portfolio, ({ side }) => side === 'Liability'), ...targetsIn(portfolio, takesEvents)].at(0)?.group ??
  [];

export function EventEditor({ name, facts }: { name?: string; facts: Facts }) {
  const { money, openingAssets, horizon } = facts;
  const [portfolio, dated] = [usePlanned(), useDated()];
  const draft = useEventDraft(portfolio, name, () => ({ group: likeliestGroup(portfolio) }));
  const { event, change } = draft;
  const choice = useRowsChoice({ ...facts, portfolio }, takesEvents, event.group, (group) => change({ group }));
  const rows = eventRows(portfolio, event);
  const hasAssets = rows.some((k) => portfolio.aggregates[k].side === 'Asset');
  // Money that is lost does not come back when it would have matured. An event that was saved keeps its meaning.
  const lasts = event.kind ? event.kind === 'lasting' : !name && event.size < 0 && !hasAssets;
  const canWriteOff = event.size < 0 && hasAssets && !lasts;
  const named: BankEvent = {
    ...event,
    kind: lasts ? 'lasting' : undefined,
    writeOff: canWriteOff ? event.writeOff : 0,
    name: draft.nameOr(`${event.size < 0 ? 'Fall' : 'Rise'} in ${groupWords(event.group)}`),
  };
  const faults = eventFaults(portfolio, named, horizon);
  const scale = money.scaleFor(openingAssets, 6);
  return (
    <EditorDialog
      title={name ? 'Edit the event' : 'Add an event'}
      fault={draft.fault ?? faults.find(({ level }) => level === 'error')?.message}
      action={name ? 'Save' : 'Add the event'}
      onSave={() => draft.save(named)}
      onRemove={draft.remove}
    >
      <p className="note">
        An event happens in every plan, on each row's own terms. A negative one is a withdrawal or a repayment at par;
        to sell what the bank holds, add a sale.
      </p>
      <div className="form">
        {choice.list}
        <MonthSelect label="Month" value={event.month} onChange={(month) => change({ month })} />
        <NumberField
          label="Share of the balance"
          unit="%"
          per={0.01}
          check={(value) => ((value ?? 0) < -1 ? 'at least −100%' : null)}
          {...draft.size('share')}
        />
        <NumberField
          label="Or an amount"
          unit={scale.label}
          per={scale.per}
          check={() => null}
          {...draft.size('amount')}
        />
        <Select<'lasting' | 'booking'>
          label="Afterwards"
          value={lasts ? 'lasting' : 'booking'}
          options={[
            ['lasting', 'It lasts'],
            ['booking', 'It runs off with the term'],
          ]}
          onChange={(kind) => change({ kind })}
        />
        {canWriteOff && (
          <NumberField
            label="Written off"
            unit="%"
            per={0.01}
            value={event.writeOff}
            check={(value) => ((value ?? 0) < 0 || (value ?? 0) > 1 ? 'from 0 to 100%' : null)}
            onChange={(value) => change({ writeOff: value ?? 0 })}
          />
        )}
        {draft.nameField}
      </div>
      {choice.conditions}
      {draft.balancingField}
      <p className="note">
        {plural(rows.length, 'row')} of {money.short(openingSum(portfolio, rows))}
        {event.size !== 0 &&
          `: ${signed(money.short(sumOf(eventBookings(portfolio, event), ({ amount }) => amount)))} ${lasts ? 'from' : 'in'} ${monthLabel(event.month, dated)}`}
        .
      </p>
      <NoticeList notices={faults.filter(({ level }) => level === 'warning')} />
    </EditorDialog>
  );
}
