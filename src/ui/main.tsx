import { createRoot } from 'react-dom/client';
import { App } from './App';
import { resume } from './state/remember';
import { wouldLoseWork } from './state/saved';
import './state/results';
import './styles/index.css';

createRoot(document.getElementById('app') as HTMLElement).render(<App />);

window.addEventListener('beforeunload', (event) => {
  if (wouldLoseWork()) event.preventDefault();
});

void resume();

// Offline use is a bonus: a browser that refuses the service worker still runs the app.
if (import.meta.env.MODE === 'production' && 'serviceWorker' in navigator) {
  window.addEventListener('load', () => void navigator.serviceWorker.register('./sw.js').catch(() => {}));
}
