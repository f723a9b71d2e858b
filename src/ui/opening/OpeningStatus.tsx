import { download } from '../kit/download';
import { NoticeList } from '../kit/NoticeList';
import { Capped } from '../kit/Capped';
import { cancelOpening, useOpening } from '../state/opening';
import { useProjectStore } from '../state/project';
import { forget, useRemember } from '../state/remember';

export function ReadingProgress() {
  const progress = useOpening((state) => state.progress);
  if (!progress) return null;
  return (
    <div className="banner reading" role="status">
      <span>
        Reading {progress.fileName}: {progress.stage.toLowerCase()}…
      </span>
      <progress aria-label="Reading the file" value={progress.share ?? undefined} />
      <button type="button" onClick={cancelOpening}>
        Cancel
      </button>
    </div>
  );
}

/** A file being read, or why one was not. */
export function OpeningStatus() {
  const refusal = useOpening((state) => state.refusal);
  const isMapping = useOpening(({ step }) => step !== null);
  const isOpen = useProjectStore(({ project }) => project !== null);
  const unreadable = useRemember((state) => state.unreadable);
  return (
    <>
      {!isMapping && <ReadingProgress />}
      {refusal && (
        <div className="banner problem" role="alert">
          <div>
            <strong>{refusal.fileName} was not opened.</strong> {isOpen && 'Your portfolio and edits are as they were.'}
            <Capped label="Faults">
              <NoticeList notices={refusal.faults} />
            </Capped>
          </div>
          {refusal.step && (
            <button type="button" onClick={() => useOpening.setState({ step: refusal.step, refusal: null })}>
              Match columns
            </button>
          )}
          <button type="button" onClick={() => useOpening.setState({ refusal: null })}>
            Dismiss
          </button>
        </div>
      )}
      {unreadable && (
        <div className="banner problem" role="alert">
          <div>
            <strong>The project remembered on this device cannot be opened.</strong> {unreadable.reason} It stays stored
            until you forget it.
          </div>
          <button type="button" onClick={() => download(unreadable.text, 'remembered.nii.json')}>
            Download it
          </button>
          <button type="button" onClick={() => void forget()}>
            Forget
          </button>
        </div>
      )}
    </>
  );
}
