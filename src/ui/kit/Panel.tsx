import type { ReactNode } from 'react';

interface Props {
  title: string;
  note?: ReactNode;
  actions?: ReactNode;
  wide?: boolean;
  stale?: boolean;
  children?: ReactNode;
}

export function Panel({ title, note, actions, wide, stale, children }: Props) {
  return (
    <div className={`panel${wide ? ' wide' : ''}`} data-stale={stale}>
      <div className="panel-head">
        <h2>{title}</h2>
        {actions && <div className="actions">{actions}</div>}
      </div>
      {note && <p className="note">{note}</p>}
      {children}
    </div>
  );
}
