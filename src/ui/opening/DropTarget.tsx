import { useEffect, useState } from 'react';

/** The whole window takes a file, so a near miss does not make the browser leave the page. */
export function DropTarget({ onFile }: { onFile: (file: File) => void }) {
  const [isOver, setIsOver] = useState(false);
  useEffect(() => {
    const listening = new AbortController();
    const onFiles = (type: 'dragover' | 'dragleave' | 'drop', then: (event: DragEvent) => void) =>
      window.addEventListener(
        type,
        (event) => {
          if (!event.dataTransfer?.types.includes('Files')) return;
          event.preventDefault();
          then(event);
        },
        listening,
      );
    onFiles('dragover', () => setIsOver(true));
    onFiles('dragleave', ({ relatedTarget }) => setIsOver(relatedTarget !== null));
    onFiles('drop', ({ dataTransfer }) => {
      setIsOver(false);
      if (dataTransfer?.files[0]) onFile(dataTransfer.files[0]);
    });
    return () => listening.abort();
  }, [onFile]);
  return isOver && <div className="drop-veil">Drop to open</div>;
}
