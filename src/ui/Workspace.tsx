import { lazy, Suspense, useEffect } from 'react';
import { BankPicker } from './opening/BankPicker';
import { OpeningStatus } from './opening/OpeningStatus';
import { StartPage, type StartActions } from './start/StartPage';
import { useOpening } from './state/opening';
import { useProjectStore } from './state/project';

const loadDashboard = () => import('./shell/Dashboard');
const Dashboard = lazy(async () => ({ default: (await loadDashboard()).Dashboard }));
const MappingDialog = lazy(async () => ({ default: (await import('./opening/MappingDialog')).MappingDialog }));

export function Workspace({ actions }: { actions: StartActions }) {
  const isOpen = useProjectStore(({ project }) => project !== null);
  const isReading = useOpening(({ progress }) => progress !== null);
  const step = useOpening((state) => state.step);
  const choice = useOpening((state) => state.choice);
  // The charts load while the file is read.
  useEffect(() => void (isReading && loadDashboard().catch(() => {})), [isReading]);
  const start = <StartPage actions={actions} status={<OpeningStatus />} />;
  return (
    <>
      <Suspense fallback={start}>{isOpen ? <Dashboard /> : start}</Suspense>
      <Suspense>{step && <MappingDialog key={step.upload.id} step={step} />}</Suspense>
      {choice && <BankPicker key={choice.upload.id} choice={choice} />}
    </>
  );
}
