import type { ReactNode } from 'react';
import { FileButton, PORTFOLIO_FILES } from '../kit/FileButton';
import { Logo } from '../kit/Logo';
import { AboutLinks } from '../shell/AboutLinks';

const PROMISES = [
  ['A few moves that matter', 'The best five changes to your budget, each a sentence with its size and its worth.'],
  ['A price on every limit', 'Drag a threshold, watch the plan move, and see what the next point costs.'],
  ['Ready for the committee', 'Every plan is verified by simulation, and exports to CSV, Excel and print.'],
];

export interface StartActions {
  openFile: (file: File) => void;
  openSample: (isThesis: boolean) => void;
  downloadTemplate: () => void;
}

/** `status` tells of a file that is being read, or was refused. */
export function StartPage({ actions, status }: { actions: StartActions; status?: ReactNode }) {
  return (
    <main className="start">
      <h1>
        <Logo /> NII Planner
      </h1>
      <p className="lead">
        Find the month-by-month new business that maximises net interest income or profit, within your capital,
        liquidity and rate-risk limits.
      </p>
      <div className="drop-zone">
        <strong>Drop your portfolio here</strong>
        <span>An Excel, OpenDocument or CSV file, a contract tape, a US Call Report, or a saved project</span>
        <FileButton label="Choose a file" accept={PORTFOLIO_FILES} primary onFile={actions.openFile} />
      </div>
      {status}
      <div className="actions">
        <button type="button" onClick={() => actions.openSample(false)}>
          Try the sample bank
        </button>
        <button type="button" onClick={() => actions.openSample(true)}>
          Try the thesis's layout
        </button>
        <button type="button" onClick={actions.downloadTemplate}>
          Download template
        </button>
      </div>
      <p className="note">Your data stays on this device: nothing is uploaded. Both samples are synthetic.</p>
      <dl className="promises">
        {PROMISES.map(([title, text]) => (
          <div key={title}>
            <dt>{title}</dt>
            <dd>{text}</dd>
          </div>
        ))}
      </dl>
      <p className="actions note">
        <AboutLinks />
      </p>
    </main>
  );
}
