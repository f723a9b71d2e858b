import { useLayoutEffect, useRef, type ReactNode } from 'react';
import { useView } from '../state/view';

/** Keeps its height during a drag, so that a banner coming or going does not move the charts beneath it. */
export function Steady({ children }: { children: ReactNode }) {
  const element = useRef<HTMLDivElement>(null);
  const dragging = useView((view) => view.dragging);
  useLayoutEffect(() => {
    element.current?.style.setProperty('height', dragging ? `${element.current.offsetHeight}px` : null);
  }, [dragging]);
  return (
    <div ref={element} className="steady">
      {children}
    </div>
  );
}
