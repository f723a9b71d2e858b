import { useEffect, useState } from 'react';
import { useResults } from '../state/results';

/** Whether the results have been stale for `ms`, with no newer one arriving. */
export function useWaitOver(ms: number): boolean {
  const [isOver, setIsOver] = useState(false);
  useEffect(() => {
    let timer: ReturnType<typeof setTimeout> | undefined;
    const unsubscribe = useResults.subscribe(({ stale, solved }, before) => {
      if (stale === before.stale && solved === before.solved) return;
      clearTimeout(timer);
      if (stale) timer = setTimeout(() => setIsOver(true), ms);
      else setIsOver(false);
    });
    return () => {
      unsubscribe();
      clearTimeout(timer);
    };
  }, [ms]);
  return isOver;
}
