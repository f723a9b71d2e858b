import { useMemo } from 'react';
import { carryOver } from '../../scenario/carry-over';
import { Capped } from '../kit/Capped';
import { useOpening } from '../state/opening';
import { changeProject } from '../state/project';

export function KeepEdits() {
  const offer = useOpening((state) => state.offer);
  const carried = useMemo(() => offer && carryOver(offer.from.scenarios, offer.to), [offer]);
  if (!offer || !carried) return null;
  const close = () => useOpening.setState({ offer: null });
  const keep = () => {
    changeProject((project) => ({ ...project, scenarios: carried.scenarios, current: offer.from.current }));
    close();
  };
  return (
    <div className="banner" role="status">
      <div>
        <strong>Keep the edits and scenarios that you made on {offer.from.origin.fileName}?</strong>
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
