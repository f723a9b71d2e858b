import { useId, useRef, type ReactNode } from 'react';

/** A button that opens a panel beneath it. Pressing a button in the panel closes it. */
export function Menu({ label, children }: { label: string; children: ReactNode }) {
  const id = useId();
  const panel = useRef<HTMLDivElement>(null);
  const place = (button: HTMLElement) => {
    const { bottom, right } = button.getBoundingClientRect();
    panel.current?.style.setProperty('top', `${bottom + 6}px`);
    panel.current?.style.setProperty('left', `${Math.max(8, right - 300)}px`);
  };
  return (
    <>
      <button type="button" className="has-menu" popoverTarget={id} onClick={(event) => place(event.currentTarget)}>
        {label}
      </button>
      <div
        ref={panel}
        id={id}
        popover="auto"
        className="menu"
        role="presentation"
        onClick={({ target }) => (target as Element).closest('button') && panel.current?.hidePopover()}
      >
        {children}
      </div>
    </>
  );
}
