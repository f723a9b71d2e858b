import type { ReactNode } from 'react';
import { Dialog } from '../kit/Dialog';
import { closeEditor } from '../state/editor';

interface Props {
  title: string;
  /** Why it cannot be saved yet. */
  fault: string | null | undefined;
  action: string;
  onSave: () => void;
  onRemove?: () => void;
  children: ReactNode;
}

export function EditorDialog({ title, fault, action, onSave, onRemove, children }: Props) {
  const andClose = (work: () => void) => () => {
    work();
    closeEditor();
  };
  const footer = (
    <>
      {onRemove && (
        <button type="button" onClick={andClose(onRemove)}>
          Remove
        </button>
      )}
      <span className="note grows" role="status">
        {fault}
      </span>
      <button type="button" onClick={closeEditor}>
        Cancel
      </button>
      {/* Never disabled: a value that is still being typed is taken only as the button is pressed. */}
      <button type="submit" className="primary" aria-disabled={Boolean(fault)}>
        {action}
      </button>
    </>
  );
  return (
    <Dialog title={title} onClose={closeEditor} onSubmit={fault ? undefined : andClose(onSave)} footer={footer}>
      {children}
    </Dialog>
  );
}
