import { basename } from 'node:path';
import { InputError } from '../base/notice';
import { listText, quoted } from '../base/wording';
import { isLimitLever, leversOf, limitLeverKey } from '../scenario/levers';
import { NO_MAPPING, type Mapping } from '../scenario/mapping';
import type { Project } from '../scenario/project';
import { restoreMapping } from '../scenario/saved/restore';
import { limitsOf, settingsOf, withLevers, withSettings, type Scenario } from '../scenario/scenario';
import type { Settings } from '../scenario/settings';
import { parseTyped } from '../workbook/cells/numbers';
import { parseAssignment } from '../workbook/cells/setting-value';
import { allOf } from '../workbook/formats/bytes';
import { InputFile } from '../workbook/open-project';
import { readInput } from './files';

export interface InputFlags {
  set?: string[];
  mapping?: string;
  decimal?: 'point' | 'comma';
  aggregateBy?: string | true;
  scenario?: string;
  timeLimit: number;
}

function mappingOf({ mapping: path, decimal, aggregateBy }: InputFlags): Mapping | undefined {
  if (!path && !decimal && !aggregateBy) return undefined;
  const mapping = path ? restoreMapping(new TextDecoder().decode(allOf(readInput(path)))) : { ...NO_MAPPING };
  if (decimal) mapping.decimal = decimal === 'point' ? '.' : ',';
  if (aggregateBy === true || aggregateBy === 'characteristics') mapping.aggregateBy = 'characteristics';
  else if (aggregateBy) mapping.aggregateBy = aggregateBy.split(',').map((name) => name.trim());
  return mapping;
}

/** The file, under its flags. Throws InputError. */
export async function loadInput(path: string, flags: InputFlags): Promise<{ project: Project; scenario: Scenario }> {
  const assignments = flags.set ?? [];
  const settings = Object.fromEntries(
    assignments.filter((one) => !isLimitLever(one)).map(parseAssignment),
  ) as Partial<Settings>;
  const mapping = mappingOf(flags);
  const opening = await new InputFile(readInput(path), basename(path)).open({ mapping, settings });
  if (!opening.project) throw new InputError(opening.faults);
  const { project } = opening;
  if (opening.isSavedProject && mapping) {
    throw new InputError(
      'A project file is already read, so --mapping, --decimal and --aggregate-by cannot apply. Use them on the workbook.',
    );
  }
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
  const bounds = assignments.filter(isLimitLever).map((assignment) => {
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
    scenario: withLevers(portfolio, withSettings(portfolio, saved, settings), Object.fromEntries(bounds)),
  };
}

export const customLeverKeys = ({ portfolio }: Project, scenario: Scenario): string[] =>
  leversOf({ settings: settingsOf(portfolio, scenario), limits: limitsOf(portfolio, scenario) })
    .map(({ key }) => key)
    .filter(isLimitLever);

/** The files that the flags read. */
export const inputPaths = (path: string, { mapping }: InputFlags) => [path, mapping];
