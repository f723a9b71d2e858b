import type { ReactNode } from 'react';

/** Scrolls past a few lines, by keyboard too. */
export const Capped = ({ label, children }: { label: string; children: ReactNode }) => (
  <div className="capped" tabIndex={0} role="group" aria-label={label}>
    {children}
  </div>
);
