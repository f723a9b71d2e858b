import { wrap } from 'comlink';

/** A worker's functions as the page sees them. Comlink's own type splits a union into a union of promises. */
export type Remote<Api> = {
  [Name in keyof Api]: Api[Name] extends (...given: infer Given) => infer Value
    ? (...given: Given) => Promise<Awaited<Value>>
    : never;
};

export class Cancelled extends Error {}

interface Running<Api> {
  api: Remote<Api>;
  /** Aborts when the worker ends, with the reason. */
  ended: AbortSignal;
  end: (reason: Error) => void;
  ready?: Promise<void>;
}

/** How long a call that nobody waits for may run before its worker is ended. */
const PATIENCE_MS = 700;

/** Runs calls in a worker, one at a time. A worker that dies is started again, and the call is tried once more. */
export class WorkerClient<Api> {
  private readonly create: () => Worker;
  private readonly prepare: (api: Remote<Api>) => Promise<void>;
  private running: Running<Api> | undefined;
  private queue: Promise<unknown> = Promise.resolve();
  private epoch = 0;
  private isBusy = false;

  constructor(create: () => Worker, prepare: (api: Remote<Api>) => Promise<void> = async () => {}) {
    this.create = create;
    this.prepare = prepare;
  }

  call<Value>(work: (api: Remote<Api>) => Promise<Value>, signal?: AbortSignal): Promise<Value> {
    const { epoch } = this;
    const attempt = async () => {
      if (signal?.aborted || epoch !== this.epoch) throw new Cancelled();
      const running = (this.running = this.running?.ended.aborted === false ? this.running : this.start());
      running.ready ??= this.prepare(running.api);
      this.isBusy = true;
      let timer: ReturnType<typeof setTimeout> | undefined;
      const onAbort = () => (timer = setTimeout(() => running.end(new Cancelled()), PATIENCE_MS));
      signal?.addEventListener('abort', onAbort);
      try {
        return await raced(
          running.ready.then(() => work(running.api)),
          running.ended,
        );
      } catch (error) {
        // After an exception the solver's memory cannot be trusted.
        running.end(new Cancelled());
        throw error;
      } finally {
        this.isBusy = false;
        clearTimeout(timer);
        signal?.removeEventListener('abort', onAbort);
      }
    };
    const result = this.queue
      .then(attempt)
      .catch((error: unknown) => (error instanceof Cancelled ? Promise.reject(error) : attempt()));
    this.queue = result.catch(() => {});
    return result;
  }

  /** Ends the worker and cancels every call made so far. A later call starts a new one. */
  stop(): void {
    this.epoch++;
    this.running?.end(new Cancelled());
  }

  /** Takes over another client's worker if that is idle, since starting one takes longer than most calls. */
  inherit(other: WorkerClient<Api>): void {
    if (other.isBusy || !other.running) return;
    this.running = { ...other.running, ready: undefined };
    other.running = undefined;
  }

  private start(): Running<Api> {
    const worker = this.create();
    const api = wrap(worker) as unknown as Remote<Api> & { holdLock: (name: string) => Promise<void> };
    const ended = new AbortController();
    const end = (reason: Error) => {
      worker.terminate();
      ended.abort(reason);
    };
    const died = () => end(new Error('its worker stopped unexpectedly'));
    worker.addEventListener('error', (event) => {
      event.preventDefault();
      died();
    });
    if ('locks' in navigator) {
      const name = `nii-planner worker ${Math.random()}`;
      api
        .holdLock(name)
        .then(() => navigator.locks.request(name, died))
        .catch(() => {});
    }
    return { api, ended: ended.signal, end };
  }
}

/** Unlike Promise.race with a long-lived promise, this keeps nothing alive once the work is done. */
function raced<Value>(work: Promise<Value>, ended: AbortSignal): Promise<Value> {
  return new Promise((resolve, reject) => {
    const onEnd = () => reject(ended.reason as Error);
    ended.addEventListener('abort', onEnd);
    void work.then(resolve, reject).finally(() => ended.removeEventListener('abort', onEnd));
  });
}
