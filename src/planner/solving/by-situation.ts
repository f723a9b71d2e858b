import { memoRecent } from '../../base/memo';
import { stepsIn } from '../../base/steps';
import type { Settings } from '../../scenario/settings';
import type { Situation } from '../../scenario/situation';

/** Remembers the last result of a function of a situation. It sees no notices, so that these cannot displace it. */
export function bySituation<Value>(make: (situation: Situation) => Value): (situation: Situation) => Value {
  const kept = memoRecent((whatIfs: Situation['whatIfs'], rest: Omit<Situation, 'whatIfs' | 'notices'>) =>
    make({ ...rest, whatIfs, notices: [] }),
  );
  return ({ whatIfs, notices: _, ...rest }) => kept(whatIfs, rest);
}

/** With these settings off, steps and all: what is worked out from the rest then outlasts a drag of them. */
export function withoutSettings(situation: Situation, keys: readonly string[]): Situation {
  const settings: Record<string, unknown> = { ...situation.settings };
  for (const key of keys) if (key in settings) settings[key] = null;
  for (const { key, of } of stepsIn(situation.settings)) if (keys.includes(of)) delete settings[key];
  return { ...situation, settings: settings as unknown as Settings };
}
