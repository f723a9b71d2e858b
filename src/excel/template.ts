import { listText, numberText } from '../base/wording';
import { COLUMN_KEYS, columnKeyOf, COLUMNS, headerOf } from '../portfolio/columns';
import type { OutputCell, OutputSheet } from '../report/table';
import {
  CHOICE_SETTINGS,
  isNumberSetting,
  NUMBER_SETTINGS,
  SETTING_KEYS,
  SETTINGS,
  type SettingKey,
} from '../scenario/settings';
import { SAMPLE_SHEETS } from './sample-bank';
import { writeWorkbook } from './write';

function settingHelp(key: SettingKey): string {
  const { help, label, default: standard } = SETTINGS[key];
  const choices = isNumberSetting(key) ? [] : Object.keys(CHOICE_SETTINGS[key].choices ?? {});
  const unset = key === 'capital' ? 'the sum of cap × opening amount' : isNumberSetting(key) ? 'off' : 'none';
  const value = typeof standard === 'number' ? numberText(standard) : (standard ?? unset);
  return `${isNumberSetting(key) ? `${label}. ` : ''}${help} ${choices.length > 0 ? `Either ${listText(choices, 4, 'or')}. ` : ''}Default: ${value}.`;
}

// prettier-ignore
const HELP: [heading: string[], ...rows: string[][]][] = [
  [
    ['How to fill this in', 'NII Planner template'],
    ['The figures', 'They describe a synthetic bank. Replace them with yours, and delete the columns and sheets that you do not need.'],
    ['Portfolio', 'One row for each aggregate. Each needs a side and an opening amount, and a rate if it is optimised. A blank cell takes the default. Columns of your own, such as Group, serve for grouping and limits.'],
    ['Monthly', "Optional. The rest of the bank's liquid assets (Else_N), net outflows (Else_D) and available and required stable funding (Else_ASF, Else_RSF), for every month."],
    ['Settings', 'Optional. Write ratios as 110% or 1.1, and off to switch a limit off.'],
    ['Limits', 'Optional. A group is all, or tests such as Group=Loans|Leases; Rate Type Descr=Floating, where | is "or" and ; is "and". weight names a numeric column. With relative_to, min and max are shares of that second group.'],
  ],
  [
    ['Portfolio column', 'What it holds'],
    ...COLUMN_KEYS.map((key) => [headerOf(key), `${COLUMNS[key].help}${COLUMNS[key].months === 'also' ? ` May also come by month, as ${headerOf(key, 1)} and so on.` : ''}`]),
  ],
  [['Name of setting', 'What it does'], ...SETTING_KEYS.map((key) => [key, settingHelp(key)])],
  [
    ['Standard Basel factors', 'A starting point only'],
    ['Source', 'Basel Framework chapters LCR30, LCR40 and NSF30, by way of secondary summaries. National rules differ, so check yours.'],
    ['Term products', 'An LCR rate applies to what can leave or falls due within 30 days: multiply it by the share that matures in a month. Three figures stand for under 6 months, 6 to 12 months, and a year or more left.'],
    ['Stable retail deposits', 'outflow 5%; asf 95% / 95% / 100%'],
    ['Less stable retail deposits', 'outflow 10%; asf 90% / 90% / 100%'],
    ['Operational deposits', 'outflow 25%; asf 50% / 50% / 100%'],
    ['Non-financial corporate funding', 'outflow 40%; asf 50% / 50% / 100%'],
    ['Funding from financials, own debt', 'outflow 100%; asf 0% / 50% / 100%'],
    ['Regulatory capital', 'asf 100%'],
    ['Cash and reserves', 'hqla_level 1; rsf 0%'],
    ['Level 1, 2A and 2B securities', 'haircut 0%, 15% and 50% (25% for mortgage-backed); rsf 5% (0% in the EU), 15% and 50%'],
    ['Loans to financials', 'inflow 100%; rsf 15% / 50% / 100%'],
    ['Loans with a risk weight up to 35%', 'inflow 50%; rsf 50% / 50% / 65%'],
    ['Other performing loans', 'inflow 50%; rsf 50% / 50% / 85%'],
    ['Non-performing, fixed, other assets', 'rsf 100%'],
  ],
];

function formatOf(sheet: string, header: string, rowName: string): string | undefined {
  if (sheet === 'Settings')
    return isNumberSetting(rowName) && NUMBER_SETTINGS[rowName].unit === 'percent' ? '0.0%' : undefined;
  if (sheet === 'Limits') return '0.0%';
  const kind = COLUMNS[columnKeyOf(header.replace(/_M\d+$/, '')) ?? 'name'].kind;
  return kind === 'share' ? '0.00%' : kind === 'amount' ? '#,##0' : undefined;
}

/** The sample bank with a help sheet. It imports as it is. */
export function templateWorkbook(): Uint8Array<ArrayBuffer> {
  const sheets = SAMPLE_SHEETS.map(({ name, rows }): OutputSheet => ({
    name,
    rows: rows.map((row) =>
      row.map((value, column): OutputCell =>
        typeof value === 'number' ? { value, format: formatOf(name, String(rows[0][column]), String(row[0])) } : value,
      ),
    ),
    widths: rows[0].map((_, column) => Math.max(10, ...rows.map((row) => String(row[column] ?? '').length + 3))),
    frozenColumns: 1,
  }));
  const rows = HELP.flatMap((section) => [...section, []]);
  const headings = HELP.map(([heading]) => rows.indexOf(heading));
  return writeWorkbook([...sheets, { name: 'Help', rows, headings, widths: [36, 110], wraps: true }]);
}
