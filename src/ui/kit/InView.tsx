import { startTransition, useEffect, useRef, useState, type ReactNode } from 'react';

const REST_MS = 200;

/** Out of view, its content waits for changes to rest before it redraws, so a drag pays only for what is seen. */
export function InView({ children }: { children: ReactNode }) {
  const element = useRef<HTMLDivElement>(null);
  const [visible, setVisible] = useState(true);
  const [rested, setRested] = useState(children);
  useEffect(() => {
    const observer = new IntersectionObserver((entries) => setVisible(entries[entries.length - 1].isIntersecting));
    if (element.current) observer.observe(element.current);
    return () => observer.disconnect();
  }, []);
  useEffect(() => {
    // As a transition, so that many parts catching up at once yield to the page.
    const timer = setTimeout(() => startTransition(() => setRested(children)), REST_MS);
    return () => clearTimeout(timer);
  }, [children]);
  return (
    <div ref={element} className="cell">
      {visible ? children : rested}
    </div>
  );
}
