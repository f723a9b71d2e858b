import { z } from 'zod';
import { isIsoDate } from '../../../base/calendar';
import { MONTHLY_KEYS, NUMBER_KEYS } from '../../../portfolio/columns';
import {
  CATEGORY_SIDES,
  EVENT_KINDS,
  HQLA_LEVELS,
  LINES,
  RATE_TYPES,
  REPAYMENTS,
  SIDES,
} from '../../../portfolio/portfolio';
import { ascends, byMonth, cellValue, group, inRange, share, text } from './values';

export const savedLimit = z.object({
  name: text,
  group,
  weight: text.nullable(),
  relativeTo: group.nullable(),
  relativeWeight: text.nullable(),
  min: z.number().nullable(),
  max: z.number().nullable(),
});

const contracts = z.object({
  count: z.int().min(0),
  stated: z.number().nullable(),
  cohorts: z.array(
    z
      .object({ reset: z.int().min(1).nullable(), every: z.int().min(1).optional(), balance: byMonth, income: byMonth })
      .refine(({ balance, income }) => balance.length === income.length, 'the lists differ in length'),
  ),
});

export const aggregate = z
  .object({
    id: text,
    name: text,
    row: z.int().min(0),
    block: z.int().min(0).optional(),
    side: z.enum(SIDES),
    optimize: z.boolean(),
    isPinned: z.literal(true).optional(),
    recordType: text,
    rateType: z.enum(RATE_TYPES).nullable(),
    parameter: text,
    repayment: z.enum(REPAYMENTS),
    hqlaLevel: z.enum(HQLA_LEVELS).nullable(),
    hasNoRepayment: z.literal(true).optional(),
    notHqla: z.literal(true).optional(),
    category: text.optional(),
    line: z.enum(LINES).optional(),
    heading: text.optional(),
    drawsOn: text.optional(),
    like: text.optional(),
    numbers: z.partialRecord(z.enum(NUMBER_KEYS), z.number()),
    monthly: z.partialRecord(z.enum([...MONTHLY_KEYS, 'bound_scale']), z.array(z.number().nullable())),
    contracts: contracts.optional(),
    other: z.array(cellValue),
  })
  .refine(
    ({ numbers }) =>
      numbers.opening !== undefined &&
      numbers.period !== 0 &&
      numbers.reset_months !== 0 &&
      Object.entries(numbers).every(([key, value]) => inRange(key, [value])),
    'a value is missing or out of range',
  );

export const category = z.object({
  name: text,
  rules: z.enum(['basel', 'eu']).nullable(),
  side: z.enum(CATEGORY_SIDES),
  covers: text,
  hqlaLevel: z.enum(HQLA_LEVELS).nullable(),
  haircut: share.nullable(),
  flow: share,
  stable: z.tuple([share, share, share]),
  rwa: z.number().min(0).nullable(),
});

export const curve = z
  .array(z.object({ tenor: z.number().positive().max(100), rate: z.number().min(-0.2).max(1) }))
  .refine((points) => ascends(points.map(({ tenor }) => tenor)), 'the tenors are out of order');

export const ratePaths = z.array(
  z
    .object({
      name: text,
      tenors: z.array(z.number().positive()).min(1),
      steps: z.array(z.object({ month: z.int().min(1), bp: z.array(z.number()) })).min(1),
    })
    .refine(
      ({ tenors, steps }) =>
        ascends(tenors) &&
        ascends(steps.map((step) => step.month)) &&
        steps.every(({ bp }) => bp.length === tenors.length),
      'a rate path is out of order',
    ),
);

export const events = z.array(
  z.object({
    name: text,
    group,
    month: z.int().min(1),
    size: z.number(),
    unit: z.enum(['amount', 'share']),
    writeOff: share,
    kind: z.enum(EVENT_KINDS).optional(),
    price: z.number().optional(),
    into: text.optional(),
    isOn: z.boolean(),
  }),
);

export const budget = z.object({
  name: text,
  asOf: text.refine(isIsoDate).optional(),
  rows: z.array(
    z.object({ id: text, gives: z.enum(['newBusiness', 'balances']), values: z.array(z.number().nullable()) }),
  ),
});

const filedItems = z.record(text, z.number());

export const filing = z.object({
  rssd: z.int(),
  name: text,
  date: text.refine(isIsoDate),
  items: filedItems,
  previous: filedItems.optional(),
  facts: z.object({
    electsLeverage: z.boolean(),
    pledgedLoans: z.number(),
    flightyShare: z.number().nullable(),
    depositDrift: z.number(),
  }),
});
