import { get } from 'idb-keyval';
import { useEffect } from 'react';
import { create } from 'zustand';
import type * as Core from './core';
import { Boundary } from './kit/Boundary';
import { DropTarget } from './opening/DropTarget';
import { Message } from './shell/Message';
import { StartPage, type StartActions } from './start/StartPage';
import { KEY } from './state/storage-key';
import { tellProblem } from './state/view';

const useCore = create<{ core?: typeof Core }>(() => ({}));

const tellUnloaded = () => tellProblem('The app could not be loaded. Check the connection, and reload the page.');

function withCore(act: (core: typeof Core) => unknown = () => {}): void {
  import('./core').then((core) => {
    useCore.setState({ core });
    act(core);
  }, tellUnloaded);
}

const ACTIONS: StartActions = {
  openFile: (file) => withCore((core) => core.openUpload(file)),
  openSample: (isThesis) => withCore((core) => core.openSample(isThesis)),
  // The start page is not drawn again for it, so its button keeps the focus.
  downloadTemplate: () => void import('./export/template').then((part) => part.downloadTemplate(), tellUnloaded),
};

/** The start page shows at once. The rest loads with the first file, or with a project that the device remembers. */
export function App() {
  const { core } = useCore();
  useEffect(() => {
    // Blocked storage holds nothing.
    const remembered = Promise.resolve(KEY)
      .then(get)
      .catch(() => {});
    void remembered.then((text) => text !== undefined && withCore());
  }, []);
  return (
    <Boundary what="The page">
      {core ? <core.Workspace actions={ACTIONS} /> : <StartPage actions={ACTIONS} />}
      <DropTarget onFile={ACTIONS.openFile} />
      <Message />
    </Boundary>
  );
}
