import type { Situation } from '../scenario/situation';
import type { Limit, LimitUnit } from './limit';
import { assetGrowth } from './limits/asset-growth';
import { balance } from './limits/balance';
import { bounds } from './limits/bounds';
import { capital } from './limits/capital';
import { customLimits } from './limits/custom';
import { deltaEve } from './limits/delta-eve';
import { deltaNii } from './limits/delta-nii';
import { exposure } from './limits/exposure';
import { exposureChange } from './limits/exposure-change';
import { lcr } from './limits/lcr';
import { leverage } from './limits/leverage';
import { monthlyChange } from './limits/monthly-change';
import { niiSensitivity } from './limits/nii-sensitivity';
import { nsfr } from './limits/nsfr';
import { valueSensitivity } from './limits/value-sensitivity';

/** Every limit, in the order shown. */
export const LIMIT_UNITS = {
  lcr,
  nsfr,
  capital,
  leverage,
  assetGrowth,
  exposureChange,
  monthlyChange,
  deltaEve,
  deltaNii,
  niiSensitivity,
  valueSensitivity,
  customLimits,
  balance,
  exposure,
  bounds,
} satisfies Record<string, LimitUnit>;

export const limitsIn = (situation: Situation): Limit[] =>
  Object.values(LIMIT_UNITS).flatMap((unit) => unit(situation) ?? []);

export const isLiquidityLimit = ({ charge }: Pick<Limit, 'charge'>): boolean => charge === 'lcr' || charge === 'nsfr';
