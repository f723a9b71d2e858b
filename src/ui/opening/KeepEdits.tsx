import { useMemo } from 'react';
import { listText } from '../../base/wording';
import { carryOver, withLaterChanges } from '../../scenario/carry-over';
import { SETTING_KEYS, SETTINGS } from '../../scenario/settings';
import { Capped } from '../kit/Capped';
import { useOpening } from '../state/opening';
import { changeProject } from '../state/project';

export function KeepEdits() {
  const offer = useOpening((state) => state.offer);
  const carried = useMemo(() => offer && carryOver(offer.from.scenarios, offer.to), [offer]);
  if (!offer || !carried) return null;
  const settings = SETTING_KEYS.filter((key) =>
    carried.scenarios.some((scenario) => Object.hasOwn(scenario.settings, key)),
  ).map((key) => SETTINGS[key].label);
  const close = () => useOpening.setState({ offer: null });
  const keep = () => {
    changeProject((project) => ({
      ...project,
      scenarios: withLaterChanges(carried.scenarios, offer.from.current, project.scenarios),
      current: offer.from.current,
    }));
    close();
  };
  return (
    <div className="banner" role="status">
      <div>
        <strong>Keep the edits and scenarios that you made on {offer.from.origin.fileName}?</strong>
        {settings.length > 0 && ` They would replace this workbook's ${listText(settings, 5)}.`}
        {carried.unmatched.length > 0 && (
          <Capped label="Edits that no longer match">
            These no longer match a row, and would be left out:
            <ul>
              {carried.unmatched.map((text) => (
                <li key={text}>{text}</li>
              ))}
            </ul>
          </Capped>
        )}
      </div>
      <button type="button" className="primary" onClick={keep}>
        Keep my edits
      </button>
      <button type="button" onClick={close}>
        Start fresh
      </button>
    </div>
  );
}
