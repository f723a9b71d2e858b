import { expose } from 'comlink';

/** Serves `api` to the page, holding a lock for as long as the worker lives: its release tells the page of a silent death. */
export function serve(api: object): void {
  expose({
    ...api,
    holdLock: (name: string) =>
      new Promise<void>((held, refused) => {
        navigator.locks.request(name, () => new Promise(() => held())).catch(refused);
      }),
  });
}
