import type { ReactNode, Ref } from 'react';

interface Props {
  title: string;
  /** Lets the heading take the focus from a control that goes away. */
  titleRef?: Ref<HTMLHeadingElement>;
  note?: ReactNode;
  actions?: ReactNode;
  wide?: boolean;
  stale?: boolean;
  children?: ReactNode;
}

export function Panel({ title, titleRef, note, actions, wide, stale, children }: Props) {
  return (
    <div className={`panel${wide ? ' wide' : ''}`} data-stale={stale}>
      <div className="panel-head">
        <h2 ref={titleRef} tabIndex={titleRef ? -1 : undefined}>
          {title}
        </h2>
        {actions && <div className="actions">{actions}</div>}
      </div>
      {note && <p className="note">{note}</p>}
      {children}
    </div>
  );
}
