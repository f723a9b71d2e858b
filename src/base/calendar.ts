import { Temporal } from 'temporal-polyfill';

/** A calendar date as YYYY-MM-DD. It has no time and no zone, so it is the same day everywhere. */
export type IsoDate = string;

/** null if the calendar has no such day. With no day given, it is the month's last. */
export function isoDate(year: number, month: number, day?: number): IsoDate | null {
  if (!(year >= 1 && year <= 9999 && month >= 1 && month <= 12) || (day !== undefined && !(day >= 1))) return null;
  const date = Temporal.PlainDate.from({ year, month, day: day ?? 31 });
  return day === undefined || date.day === day ? date.toString() : null;
}

export const addDays = (date: IsoDate, days: number): IsoDate => Temporal.PlainDate.from(date).add({ days }).toString();

/** Months since the year 0, so that two dates' calendar months can be told apart. */
export const monthNumber = (date: IsoDate): number => 12 * Number(date.slice(0, 4)) + Number(date.slice(5, 7)) - 1;
