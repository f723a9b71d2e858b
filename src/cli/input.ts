import type { IsoDate } from '../base/calendar';
import { InputError } from '../base/notice';
import { listText, quoted } from '../base/wording';
import { isLimitLever, leversOf, limitLeverKey } from '../scenario/levers';
import type { DateOrder } from '../scenario/mapping';
import type { Project } from '../scenario/project';
import { limitsOf, settingsOf, withLevers, withSettings, type Scenario } from '../scenario/scenario';
import type { Settings } from '../scenario/settings';
import { parseTyped } from '../workbook/cells/numbers';
import { parseAssignment } from '../workbook/cells/setting-value';
import { openProject } from './open';

export interface InputFlags {
  set?: string[];
  mapping?: string;
  contracts?: string[];
  contractsMapping?: string;
  dates?: DateOrder;
  decimal?: 'point' | 'comma';
  aggregateBy?: string | true;
  scenario?: string;
  timeLimit: number;
}

/** The file, under its flags. Throws InputError. */
export async function loadInput(path: string, flags: InputFlags): Promise<{ project: Project; scenario: Scenario }> {
  const assignments = flags.set ?? [];
  // These may hold a date, which needs the workbook's as_of.
  const isDated = (one: string) => /^(act.?from\s*=|limit:.*:(min|max)@[^=]*=|(?!limit:)[^=]*@)/is.test(one);
  const parsed = (list: string[], asOf: IsoDate | null) =>
    Object.fromEntries(list.map((one) => parseAssignment(one, asOf))) as Partial<Settings>;
  const plain = assignments.filter((one) => !isDated(one));
  const settings = parsed(
    plain.filter((one) => !isLimitLever(one)),
    null,
  );
  const project = await openProject(path, flags, settings);
  const { portfolio, scenarios, current } = project;
  const saved =
    flags.scenario === undefined ? scenarios[current] : scenarios.find(({ name }) => name === flags.scenario);
  if (!saved) {
    throw new InputError(
      `There is no scenario ${quoted(flags.scenario ?? '')}. Use ${listText(
        scenarios.map(({ name }) => quoted(name)),
        12,
        'or',
      )}.`,
    );
  }
  const keys = limitsOf(portfolio, saved).flatMap(({ name }) => [
    limitLeverKey(name, 'min'),
    limitLeverKey(name, 'max'),
  ]);
  const dated = parsed(assignments.filter(isDated), { ...settingsOf(portfolio, saved), ...settings }.as_of);
  const bounds = plain.filter(isLimitLever).map((assignment) => {
    const [key, text] = [
      assignment.slice(0, assignment.lastIndexOf('=')),
      assignment.slice(assignment.lastIndexOf('=') + 1),
    ];
    const value = text === 'off' ? null : parseTyped(text)?.value;
    if (keys.includes(key) && value !== undefined) return [key, value] as const;
    throw new InputError(
      `${quoted(assignment)} sets no custom limit. Write limit:NAME:min=NUMBER or limit:NAME:max=NUMBER, with a name from the Limits sheet.`,
    );
  });
  return {
    project,
    scenario: withLevers(
      portfolio,
      withSettings(portfolio, saved, { ...settings, ...dated }),
      Object.fromEntries(bounds),
    ),
  };
}

export const customLeverKeys = ({ portfolio }: Project, scenario: Scenario): string[] =>
  leversOf({ settings: settingsOf(portfolio, scenario), limits: limitsOf(portfolio, scenario) })
    .map(({ key }) => key)
    .filter(isLimitLever);

/** The files that the flags read. */
export const inputPaths = (path: string, { mapping, contracts = [], contractsMapping }: InputFlags) => [
  path,
  mapping,
  ...contracts,
  contractsMapping,
];
