import { listText, plural, quoted } from '../../base/wording';
import { Capped } from '../kit/Capped';
import { download } from '../kit/download';
import { FileButton, PORTFOLIO_FILES } from '../kit/FileButton';
import { NoticeList } from '../kit/NoticeList';
import { cancelOpening, openUpload, useOpening } from '../state/opening';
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

function AwaitingContracts() {
  const waiting = useOpening((state) => state.waiting);
  if (!waiting) return null;
  const { origin, portfolio } = waiting.project;
  const names = portfolio.aggregates.filter(({ numbers }) => numbers.opening === undefined).map(({ id }) => quoted(id));
  return (
    <div className="banner" role="status">
      <div>
        <strong>
          {origin.fileName} has no amount for {plural(names.length, 'row')}:
        </strong>{' '}
        {listText(names)}. Drop their contracts here, or fill in the amounts and open it again.
      </div>
      <FileButton
        label="Add contracts"
        accept={PORTFOLIO_FILES}
        primary
        onFile={(file) => void openUpload(file, 'contracts')}
      />
      <button type="button" onClick={() => useOpening.setState({ step: waiting.step })}>
        Match columns
      </button>
      <button type="button" onClick={() => useOpening.setState({ waiting: null })}>
        Dismiss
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
      <AwaitingContracts />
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
