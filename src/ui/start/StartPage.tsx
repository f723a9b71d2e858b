import { downloadTemplate } from '../export/template';
import { FileButton, PORTFOLIO_FILES } from '../kit/FileButton';
import { Logo } from '../kit/Logo';
import { OpeningStatus } from '../opening/OpeningStatus';
import { openSample, openUpload } from '../state/opening';

const PROMISES = [
  ['Three plans, side by side', 'The baseline, the best plan under capital alone, and the best under full regulation.'],
  ['A price on every limit', 'Drag a threshold, watch the plan move, and see what the next point costs.'],
  ['Ready for the committee', 'Every plan is verified by simulation, and exports to CSV, Excel and print.'],
];

export function StartPage() {
  return (
    <main className="start">
      <h1>
        <Logo /> NII Planner
      </h1>
      <p className="lead">
        Find the month-by-month new business that maximises net interest income within your capital, LCR and NSFR
        limits.
      </p>
      <div className="drop-zone">
        <strong>Drop your portfolio here</strong>
        <span>An Excel, OpenDocument or CSV file, a contract tape, or a saved project</span>
        <FileButton label="Choose a file" accept={PORTFOLIO_FILES} primary onFile={(file) => void openUpload(file)} />
      </div>
      <OpeningStatus />
      <div className="actions">
        <button type="button" onClick={() => void openSample()}>
          Try the sample bank
        </button>
        <button type="button" onClick={downloadTemplate}>
          Download template
        </button>
      </div>
      <p className="note">Your data stays on this device: nothing is uploaded. The sample bank is synthetic.</p>
      <dl className="promises">
        {PROMISES.map(([title, text]) => (
          <div key={title}>
            <dt>{title}</dt>
            <dd>{text}</dd>
          </div>
        ))}
      </dl>
    </main>
  );
}
