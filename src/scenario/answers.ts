import { answerTo, type Answer, type Answers, type Change, type Doubt } from '../base/doubt';
import type { Notice } from '../base/notice';
import type { Portfolio } from '../portfolio/portfolio';
import { oneRow, withEdit, type EditField } from './edits';
import type { Mapping } from './mapping';
import type { Project } from './project';
import { eventsOf, overlaid, withSettings, type Scenario } from './scenario';

/** A notice that the analyst is asked about. */
export type Question = Notice & { doubt: Doubt };

/** One for each doubt, in the order raised. */
export const questionsIn = (notices: Notice[]): Question[] =>
  notices
    .filter((notice): notice is Question => notice.doubt !== undefined)
    .filter(({ doubt }, at, all) => all.findIndex((other) => other.doubt.id === doubt.id) === at);

function withChange(portfolio: Portfolio, scenario: Scenario, change: Change = {}): Scenario {
  const { settings = {}, edits = [], events = [] } = change;
  const changed = events.flatMap(({ name, fields }) =>
    eventsOf(portfolio, scenario)
      .filter((event) => event.name === name)
      .map((event) => ({ ...event, ...fields })),
  );
  return {
    ...withSettings(portfolio, scenario, settings),
    edits: edits.reduce(
      (all, { row, field, value }) =>
        withEdit(all, { rows: oneRow(row), field: field as EditField, months: null, value }),
      scenario.edits,
    ),
    ...(changed.length > 0 && { events: overlaid(scenario.events, changed) }),
  };
}

/** Whether the answer given is not the one that the file was read with. */
export function awaitsReading(doubt: Doubt, answers: Answers | undefined): boolean {
  const [given, used] = [answerTo(doubt, answers), doubt.answers.find(({ key }) => key === doubt.readWith)];
  return given !== undefined && given !== used && Boolean(given.reread ?? used?.reread);
}

/** Those that are neither dismissed nor answered, or whose answer has yet to reach the figures. */
export const openQuestions = (notices: Notice[], answers: Answers = {}): Question[] =>
  questionsIn(notices).filter(
    ({ doubt }) => (!Object.hasOwn(answers, doubt.id) && doubt.readWith === undefined) || awaitsReading(doubt, answers),
  );

/** A question is worded for the file as written, so in a report it would mislead without its answer. */
export function withItsAnswer({ message, doubt }: Notice, answers: Answers | undefined): string {
  const answer = doubt && !awaitsReading(doubt, answers) && answerTo(doubt, answers);
  return answer ? `${message} Answered: ${answer.label}.` : message;
}

/** An answer states a fact about the bank, so it holds in every scenario. One that needs the file is only recorded. */
export function withAnswer(project: Project, doubt: Doubt, key: string): Project {
  const { portfolio, mapping, scenarios } = project;
  const given = { [doubt.id]: key };
  const change = answerTo(doubt, given)?.change;
  return {
    ...project,
    answers: { ...project.answers, ...given },
    mapping: mapping && { ...mapping, answers: { ...mapping.answers, ...given } },
    scenarios: change ? scenarios.map((scenario) => withChange(portfolio, scenario, change)) : scenarios,
  };
}

/** The project with those of the `answers` that are to its own doubts, or to the `others`. */
export const withAnswers = (project: Project, answers: Answers = {}, others: Notice[] = []): Project =>
  questionsIn([...project.origin.notices, ...others])
    .filter(({ doubt }) => Object.hasOwn(answers, doubt.id) && project.answers?.[doubt.id] !== answers[doubt.id])
    .reduce((next, { doubt }) => withAnswer(next, doubt, answers[doubt.id]), project);

/** The mapping to read a file again with. */
export function mappingAfter(mapping: Mapping, given: Answers, chosen: Answer[]): Mapping {
  const columns = chosen.flatMap(({ reread }) => reread?.columns ?? []);
  return {
    ...mapping,
    columns: [...mapping.columns.filter(({ from }) => columns.every((one) => one.from !== from)), ...columns],
    answers: { ...mapping.answers, ...given },
  };
}

/** A new file is asked its questions afresh, whatever was answered of the one before. */
export function withoutAnswersTo(notices: Notice[], project: Project): Project {
  const asked = new Set(notices.map(({ doubt }) => doubt?.id));
  const kept = Object.entries(project.answers ?? {}).filter(([id]) => !asked.has(id));
  return project.answers ? { ...project, answers: Object.fromEntries(kept) } : project;
}
