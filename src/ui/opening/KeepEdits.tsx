import { useMemo } from 'react';
import { listText } from '../../base/wording';
import { carryOver, withOffersKept } from '../../scenario/carry-over';
import { SETTING_KEYS, SETTINGS } from '../../scenario/settings';
import { Capped } from '../kit/Capped';
import { changeProject, usePortfolio, useProject } from '../state/project';

export function KeepEdits() {
  const offers = useProject((project) => project.offers);
  const portfolio = usePortfolio();
  const carried = useMemo(() => offers.map((offer) => carryOver(offer, portfolio)), [offers, portfolio]);
  if (offers.length === 0) return null;
  const scenarios = carried.flatMap((one) => one.scenarios);
  const unmatched = [...new Set(carried.flatMap((one) => one.unmatched))];
  const replaced = [
    ...SETTING_KEYS.filter((key) => scenarios.some(({ settings }) => Object.hasOwn(settings, key))).map(
      (key) => SETTINGS[key].label,
    ),
    ...new Set(
      scenarios.flatMap(({ limitChanges }) =>
        limitChanges.filter(({ kind }) => kind !== 'add').map(({ name }) => name),
      ),
    ),
  ];
  return (
    <div className="banner" role="status">
      <div>
        <strong>
          Keep the edits and scenarios that you made on {listText([...new Set(offers.map(({ fileName }) => fileName))])}
          ?
        </strong>
        {replaced.length > 0 && ` They would change this workbook's ${listText(replaced, 5)}.`}
        {unmatched.length > 0 && (
          <Capped label="Edits that no longer match">
            These no longer fit the workbook, and would be left out:
            <ul>
              {unmatched.map((text) => (
                <li key={text}>{text}</li>
              ))}
            </ul>
          </Capped>
        )}
      </div>
      <button type="button" className="primary" onClick={() => changeProject(withOffersKept)}>
        Keep my edits
      </button>
      <button type="button" onClick={() => changeProject((project) => ({ ...project, offers: [] }))}>
        Start fresh
      </button>
    </div>
  );
}
