import { useEffect, useState } from 'react';
import { CONFIGURATION_LABELS, isEvaluated, type Configuration, type Optimised } from '../../planner/solving/outcome';
import { Menu } from '../kit/Menu';
import { Select } from '../kit/Select';
import { useConfigurations } from '../state/results';
import { useView } from '../state/view';
import { exportCsv, exportMps, exportReport, printPack } from './exports';

const STYLES = [
  ['comma', 'Commas, decimal point'],
  ['semicolon', 'Semicolons, decimal comma'],
] as const;

/** The browser's own Print would not wait for the prices and the risks. */
function onPrintKey(event: KeyboardEvent): void {
  if (!(event.ctrlKey || event.metaKey) || event.shiftKey || event.altKey || event.key.toLowerCase() !== 'p') return;
  event.preventDefault();
  printPack();
}

export function ExportMenu({ fullest }: { fullest: Optimised }) {
  const csvStyle = useView((view) => view.csvStyle);
  const [chosen, setChosen] = useState<Configuration | null>(null);
  const shown = useConfigurations();
  const configuration = chosen && shown.includes(chosen) ? chosen : fullest;
  useEffect(() => {
    window.addEventListener('keydown', onPrintKey);
    return () => window.removeEventListener('keydown', onPrintKey);
  }, []);
  return (
    <Menu label="More exports">
      <button type="button" onClick={exportReport}>
        Excel report<small>The recommendation, statements, risk, plans and prices</small>
      </button>
      <button type="button" onClick={printPack}>
        Print committee pack<small>Choose “Save as PDF” for a file</small>
      </button>
      <hr />
      <Select
        label="Plan"
        value={configuration}
        options={shown.map((key) => [key, CONFIGURATION_LABELS[key]] as const)}
        onChange={setChosen}
      />
      <Select
        label="CSV style"
        value={csvStyle}
        options={STYLES}
        onChange={(style) => useView.setState({ csvStyle: style })}
      />
      <button type="button" onClick={() => exportCsv(configuration, 'wide')}>
        CSV, months across
      </button>
      <button type="button" onClick={() => exportCsv(configuration, 'long')}>
        CSV, long form<small>A line for each row and month, for pivot tables</small>
      </button>
      <button
        type="button"
        disabled={isEvaluated(configuration)}
        onClick={() => !isEvaluated(configuration) && exportMps(configuration)}
      >
        Linear program (MPS)<small>For audit in another solver</small>
      </button>
    </Menu>
  );
}
