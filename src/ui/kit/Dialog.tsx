import { useEffect, useId, useRef, type ReactNode } from 'react';

interface Props {
  title: string;
  onClose: () => void;
  /** The main action, taken by the footer's submit button and, unless that is disabled, by Enter in a field. */
  onSubmit?: () => void;
  footer: ReactNode;
  children: ReactNode;
}

export function Dialog({ title, onClose, onSubmit, footer, children }: Props) {
  const id = useId();
  const dialog = useRef<HTMLDialogElement>(null);
  useEffect(() => {
    const opener = document.activeElement as HTMLElement | null;
    // The dialog may remove the item that opened it.
    const nearby = opener?.closest('aside')?.querySelector('button');
    dialog.current?.showModal();
    return () => (opener?.isConnected ? opener : nearby)?.focus();
  }, []);
  return (
    <dialog ref={dialog} aria-labelledby={id} onClose={onClose}>
      <h2 id={id}>{title}</h2>
      <form
        noValidate
        onSubmit={(event) => {
          event.preventDefault();
          onSubmit?.();
        }}
      >
        <div className="dialog-body">{children}</div>
        <div className="dialog-footer">{footer}</div>
      </form>
    </dialog>
  );
}
