// All that the start page does not need until a file is opened. Loading it starts the stores.
import { resume } from './state/remember';
import './state/results';
import { wouldLoseWork } from './state/saved';

export { openSample, openUpload } from './state/opening';
export { Workspace } from './Workspace';

window.addEventListener('beforeunload', (event) => {
  if (wouldLoseWork()) event.preventDefault();
});

void resume();
