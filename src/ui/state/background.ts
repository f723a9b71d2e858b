import { useEffect, useEffectEvent, useState } from 'react';
import { Cancelled, type Remote } from '../../worker/client';
import type { SolverApi } from '../../worker/solver.worker';
import { backgroundSolver } from './results';

export type Call = <Value>(work: (api: Remote<SolverApi>) => Promise<Value>) => Promise<Value>;

export interface Background<Value> {
  /** What the work has shown so far; with `isCurrent` false, what earlier work showed. */
  value: Value | undefined;
  isCurrent: boolean;
  status: 'running' | 'done' | 'cancelled' | 'failed';
  cancel: () => void;
  restart: () => void;
}

/** Work starts once the sliders have rested this long. */
const REST_MS = 250;

/** Runs `work` in the background worker whenever `key` changes, abandoning the run before. A null key runs nothing. */
export function useBackground<Value>(
  key: string | null,
  work: (call: Call, show: (value: Value) => void) => Promise<void>,
): Background<Value> {
  const [shown, setShown] = useState<{ key: string; value: Value }>();
  const [ended, setEnded] = useState<{ key: string; status: Background<Value>['status'] }>();
  const [cancelledKey, setCancelledKey] = useState<string | null>(null);
  const [attempt, setAttempt] = useState(0);
  const start = useEffectEvent(work);
  const runKey = key === cancelledKey ? null : key;
  useEffect(() => {
    const solver = backgroundSolver();
    if (runKey === null || !solver) return undefined;
    const controller = new AbortController();
    const { signal } = controller;
    const end = (status: Background<Value>['status']) => !signal.aborted && setEnded({ key: runKey, status });
    const timer = setTimeout(() => {
      setEnded(undefined);
      start(
        (call) => solver.call(call, signal),
        (value) => !signal.aborted && setShown({ key: runKey, value }),
      ).then(
        () => end('done'),
        (error) => end(error instanceof Cancelled ? 'cancelled' : 'failed'),
      );
    }, REST_MS);
    return () => {
      clearTimeout(timer);
      controller.abort();
    };
  }, [runKey, attempt]);
  return {
    value: shown?.value,
    isCurrent: shown?.key === key,
    status: key === cancelledKey ? 'cancelled' : ended?.key === key ? ended.status : 'running',
    cancel: () => setCancelledKey(key),
    restart: () => {
      setCancelledKey(null);
      setEnded(undefined);
      setAttempt(attempt + 1);
    },
  };
}
