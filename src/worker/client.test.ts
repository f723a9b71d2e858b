import { expose } from 'comlink';
import { afterAll, expect, test, vi } from 'vitest';
import { Cancelled, WorkerClient } from './client';

vi.stubGlobal('navigator', {});
afterAll(() => vi.unstubAllGlobals());

/** Workers that remember what they were last given, over a channel in this thread. */
function workers() {
  const started = [];
  const create = () => {
    const { port1, port2 } = new MessageChannel();
    let held;
    expose({ load: (name) => void (held = name), held: () => held, hang: () => new Promise(() => {}) }, port2);
    const terminate = vi.fn<() => void>(() => port1.close());
    started.push(terminate);
    return Object.assign(port1, { terminate });
  };
  return { started, clientFor: (name) => new WorkerClient(create, (api) => api.load(name)) };
}

test('an idle worker is handed on, and answers for its new portfolio alone', async () => {
  const { started, clientFor } = workers();
  const [first, next] = [clientFor('first'), clientFor('next')];
  expect(await first.call((api) => api.held())).toBe('first');
  next.inherit(first);
  first.stop();
  expect(await next.call((api) => api.held())).toBe('next');
  expect(started).toHaveLength(1);
  next.stop();
});

test('a busy worker is ended, and its call cancelled', async () => {
  const { started, clientFor } = workers();
  const [first, next] = [clientFor('first'), clientFor('next')];
  const hanging = first.call((api) => api.hang());
  await vi.waitUntil(() => started.length > 0);
  next.inherit(first);
  first.stop();
  await expect(hanging).rejects.toBeInstanceOf(Cancelled);
  expect(await next.call((api) => api.held())).toBe('next');
  expect(started.map(({ mock }) => mock.calls.length > 0)).toEqual([true, false]);
  next.stop();
});
