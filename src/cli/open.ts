import { basename } from 'node:path';
import { answerTo, type Answer, type Answers } from '../base/doubt';
import { InputError, type Notice } from '../base/notice';
import { quoted } from '../base/wording';
import { mappingAfter, questionsIn } from '../scenario/answers';
import { NO_MAPPING, type Mapping } from '../scenario/mapping';
import type { Project } from '../scenario/project';
import { restoreMapping } from '../scenario/saved/restore';
import type { Settings } from '../scenario/settings';
import { ADDITION_KINDS } from '../workbook/additions';
import { allOf } from '../workbook/formats/bytes';
import { withSuggestions } from '../workbook/mapping/changes';
import { InputFile, type Opening, type OpenOptions } from '../workbook/open-project';
import { parseAnswers } from './answers';
import { readInput } from './files';
import type { InputFlags } from './input-flags';

const mappingIn = (path: string | undefined) =>
  path ? restoreMapping(new TextDecoder().decode(allOf(readInput(path)))) : undefined;

export function withFlags(
  given: Mapping | undefined,
  { decimal, dates, aggregateBy }: Partial<InputFlags>,
): Mapping | undefined {
  if (!given && !decimal && !dates && !aggregateBy) return undefined;
  const mapping = { ...(given ?? NO_MAPPING) };
  if (decimal) mapping.decimal = decimal === 'point' ? '.' : ',';
  if (dates) mapping.dates = dates;
  if (aggregateBy === true || aggregateBy === 'characteristics') mapping.aggregateBy = 'characteristics';
  else if (aggregateBy) mapping.aggregateBy = aggregateBy.split(',').map((name) => name.trim());
  return mapping;
}

const inputAt = (path: string) => new InputFile(readInput(path), basename(path));

/** An answer may choose a column, which is known only once its question has been raised. */
async function openPath(path: string, options: OpenOptions, answers: Answers): Promise<Opening> {
  const input = inputAt(path);
  if (Object.keys(answers).length === 0) return input.open(options);
  const read = (chosen: Answer[]) =>
    input.open({ ...options, mapping: mappingAfter(options.mapping ?? NO_MAPPING, answers, chosen) });
  const first = await read([]);
  const project = first.project ?? first.awaiting;
  const chosen = questionsIn(project?.origin.notices ?? [])
    .flatMap(({ doubt }) => answerTo(doubt, answers) ?? [])
    .filter(({ reread }) => reread?.columns);
  return chosen.length > 0 ? read(chosen) : first;
}

/** Takes the mapping step's suggestions, as one click there would, and lists them. A column's values are known only once it is matched. */
async function openAsSuggested(path: string, options: OpenOptions, answers: Answers): Promise<Opening> {
  let mapping = options.mapping ?? NO_MAPPING;
  let opening = await openPath(path, options, answers);
  for (let round = 0; round < 3; round++) {
    const next = opening.view && withSuggestions(mapping, opening.view);
    if (!next) break;
    mapping = next;
    opening = await openPath(path, { ...options, mapping }, answers);
  }
  const taken = [
    ...mapping.columns.slice(options.mapping?.columns.length),
    ...mapping.values.slice(options.mapping?.values.length),
  ];
  opening.project?.origin.notices.push(
    ...taken.map(({ from, to }): Notice => ({ level: 'warning', message: `Assumed: ${quoted(from)} is ${to}.` })),
  );
  return opening;
}

/**
 * The file with its tapes. Rows are merged only once they have their contracts. A Call Report takes its quarter's
 * rates from an `earlier` one of the quarter before. Throws InputError.
 */
export async function openProject(
  path: string,
  flags: InputFlags,
  settings: Partial<Settings>,
  earlier?: Project,
): Promise<Project> {
  const { contracts = [], decimal, dates } = flags;
  const answers = parseAnswers(flags.answer);
  const given = mappingIn(flags.mapping);
  const own = given?.rows === 'contracts' ? undefined : given;
  const mapping = withFlags(own, contracts.length > 0 ? { decimal, dates } : flags);
  const previous = flags.previous === undefined ? undefined : inputAt(flags.previous);
  const options = { mapping, settings, filer: flags.bank, previous, bank: earlier?.portfolio.filing && earlier };
  let opening = await (flags.starter
    ? openAsSuggested(path, { ...options, completes: 'always' }, answers)
    : openPath(path, options, answers));
  if (opening.project && (opening.isSavedProject || !opening.project.portfolio.filing) && (flags.bank ?? previous))
    opening.project.origin.notices.push({
      level: 'warning',
      message: `${path} is no Call Report, so --bank and --previous do not apply to it.`,
    });
  const servesAddition = !own && !flags.aggregateBy && ADDITION_KINDS.some((kind) => flags[kind]);
  if (opening.project && opening.isSavedProject && mapping && contracts.length === 0 && !servesAddition) {
    throw new InputError(
      'A project file is already read, so --mapping, --decimal, --dates and --aggregate-by cannot apply. Use them on the workbook.',
    );
  }
  // The workbook's mapping serves a tape as far as it names columns and values.
  const borrowed = own && {
    ...NO_MAPPING,
    columns: own.columns,
    values: own.values,
    scales: own.scales,
    dates: own.dates,
    answers: own.answers,
  };
  const ofTapes = mappingIn(flags.contractsMapping) ?? borrowed ?? given ?? NO_MAPPING;
  for (const [at, tape] of contracts.entries()) {
    const bank = opening.project ?? opening.awaiting;
    if (!bank) break;
    opening = await openPath(
      tape,
      {
        bank,
        settings,
        mapping: withFlags({ ...ofTapes, rows: 'contracts' }, at === contracts.length - 1 ? flags : { decimal, dates }),
      },
      answers,
    );
    if (opening.project && opening.isSavedProject) throw new InputError(`${tape} is a project file, and not a tape.`);
  }
  if (!opening.project) throw new InputError(opening.faults);
  return opening.project;
}
