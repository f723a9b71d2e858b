import { createRoot } from 'react-dom/client';
import { App } from './App';
import { useOpening } from './state/opening';
import { isUnsaved, useProjectStore } from './state/project';
import { resume } from './state/remember';
import './state/results';
import './styles/index.css';

createRoot(document.getElementById('app') as HTMLElement).render(<App />);

window.addEventListener('beforeunload', (event) => {
  const state = useProjectStore.getState();
  const { offer } = useOpening.getState();
  if (isUnsaved(state) || (offer && isUnsaved({ ...state, project: offer.from }))) event.preventDefault();
});

void resume();

// Offline use is a bonus: a browser that refuses the service worker still runs the app.
if (import.meta.env.PROD && 'serviceWorker' in navigator) {
  window.addEventListener('load', () => void navigator.serviceWorker.register('./sw.js').catch(() => {}));
}
