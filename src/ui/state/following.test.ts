import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { projectOf, scenarioWith } from '../../../testing/helpers';
import { withTypicalRatePolicy } from '../../planner/suggesting/starter/limits';
import { withScenariosFollowing } from './following';

test('a curve that comes with a file takes the place of the flat one, and the assumed limits follow it', async () => {
  const project = await projectOf(readFileSync('fixtures/cases/managed-bank.xlsx'));
  const flat = scenarioWith({ market_rate: 0.02, capital: 500 }, { assumed: ['market_rate'] });
  const before = { ...project, scenarios: [withTypicalRatePolicy(project.portfolio, flat)] };
  const curve = [{ tenor: 1, rate: 0.06 }];
  const [after] = withScenariosFollowing(before, {
    ...before,
    scenarios: [{ ...before.scenarios[0], curve }],
  }).scenarios;
  expect(after.settings.market_rate).toBeUndefined();
  expect(after.settings).toEqual(
    withTypicalRatePolicy(project.portfolio, scenarioWith({ capital: 500 }, { curve })).settings,
  );
});
