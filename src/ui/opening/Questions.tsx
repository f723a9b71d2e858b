import { useState } from 'react';
import { answerTo, DISMISSED } from '../../base/doubt';
import { placeText, type Notice } from '../../base/notice';
import { awaitsReading, openQuestions, questionsIn, withAnswer, type Question } from '../../scenario/answers';
import { isDanger } from '../../scenario/assumed';
import { FileButton, PORTFOLIO_FILES } from '../kit/FileButton';
import { Panel } from '../kit/Panel';
import { useFiles } from '../state/files';
import { useOpening } from '../state/opening';
import { changeProject, usePortfolio, useProject } from '../state/project';
import { answer, filesFor, supplyFile } from '../state/questions';
import { useResults } from '../state/results';

const NONE: Notice[] = [];

function useQuestions() {
  const ofFiles = useProject(({ origin }) => origin.notices);
  const answers = useProject((project) => project.answers);
  const notices = [...ofFiles, ...useResults(({ solved }) => solved?.outcome.notices ?? NONE)];
  return { all: questionsIn(notices), open: openQuestions(notices, answers) };
}

function Wording({ question }: { question: Question }) {
  const { file, sheet, message } = question;
  const place = [file?.name !== sheet && file?.name, placeText(question)].filter(Boolean).join(', ');
  return (
    <p>
      {place && <span className="muted">{place}: </span>}
      {message}
    </p>
  );
}

function Buttons({ question }: { question: Question }) {
  const { doubt } = question;
  const answers = useProject((project) => project.answers);
  const project = useProject((whole) => whole);
  const { byName } = useFiles(project.portfolio);
  const lacking =
    awaitsReading(doubt, answers) && filesFor(project, question, answers).find((name) => !byName.has(name));
  const isReading = useOpening(({ progress }) => progress !== null);
  const chosen = answers?.[doubt.id] ?? doubt.readWith;
  const choices = doubt.readWith ? doubt.answers : [...doubt.answers, { key: DISMISSED, label: 'Dismiss' }];
  return (
    <div className="actions">
      {choices.map(({ key, label }) => (
        <button
          key={key}
          type="button"
          className={key === DISMISSED ? 'small quiet' : 'small'}
          aria-pressed={key === chosen}
          disabled={isReading}
          onClick={() => void answer(question, key)}
        >
          {label}
        </button>
      ))}
      {lacking && (
        <span className="lacking" role="status">
          “{answerTo(doubt, answers)?.label}” is not in the figures until the file is read again.
          <FileButton
            small
            primary
            label={`Choose ${lacking}`}
            accept={PORTFOLIO_FILES}
            onFile={(file) => void supplyFile(question, lacking, file)}
          />
        </span>
      )}
    </div>
  );
}

/** A filing opens straight to a plan, so what is wrong with the bank itself must not wait its turn. */
function Dangers({ dangers }: { dangers: Question[] }) {
  if (dangers.length === 0) return null;
  const note = () =>
    changeProject((project) => dangers.reduce((next, { doubt }) => withAnswer(next, doubt, DISMISSED), project));
  return (
    <section className="banner problem question" aria-label="Read this first">
      <strong>Read first</strong>
      <p>
        {dangers.map(({ doubt, message }) => (
          <span key={doubt.id} className="danger">
            {message}
          </span>
        ))}
      </p>
      <button type="button" className="small" onClick={note}>
        Noted
      </button>
    </section>
  );
}

export function Questions() {
  const { open } = useQuestions();
  const { filing } = usePortfolio();
  const dangers = open.filter((question) => filing && isDanger(question));
  return (
    <>
      <Dangers dangers={dangers} />
      <InTurn open={open.filter((question) => !dangers.includes(question))} />
    </>
  );
}

/** The doubts that could change a figure, one at a time. */
function InTurn({ open }: { open: Question[] }) {
  const [skipped, setSkipped] = useState(0);
  if (open.length === 0) return null;
  const at = skipped % open.length;
  return (
    <section className="banner problem question" aria-label="Questions">
      <strong>{open.length > 1 ? `Question ${at + 1} of ${open.length}` : 'Question'}</strong>
      <Wording question={open[at]} />
      <Buttons question={open[at]} />
      {open.length > 1 && (
        <button type="button" className="small quiet" aria-label="Next question" onClick={() => setSkipped(at + 1)}>
          Next ›
        </button>
      )}
    </section>
  );
}

/** Where an answer can be looked up and changed. */
export function AnsweredQuestions() {
  const { all, open } = useQuestions();
  const settled = all.filter((question) => !open.includes(question));
  if (settled.length === 0) return null;
  return (
    <Panel wide title="Questions answered" note="Each as it was asked. The marked answer is the one in the figures.">
      {settled.map((question) => (
        <div key={question.doubt.id} className="question">
          <Wording question={question} />
          <Buttons question={question} />
        </div>
      ))}
    </Panel>
  );
}
