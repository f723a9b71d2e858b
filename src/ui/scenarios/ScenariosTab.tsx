import { useState } from 'react';
import { plural } from '../../base/wording';
import { freeName, newScenario, type Scenario } from '../../scenario/scenario';
import { Panel } from '../kit/Panel';
import { Headers, Table } from '../kit/Table';
import { changeProject, useProject } from '../state/project';
import type { Solved } from '../state/results';
import { tellProblem, wentWell } from '../state/view';
import { Comparison } from './Comparison';

const MOST_COMPARED = 4;

const add = (scenario: Scenario, stem: string) =>
  changeProject((project) => ({
    ...project,
    scenarios: [...project.scenarios, { ...scenario, name: freeName(project.scenarios, stem) }],
    current: project.scenarios.length,
  }));

const remove = (index: number) =>
  changeProject((project) => ({
    ...project,
    scenarios: project.scenarios.toSpliced(index, 1),
    current: Math.max(0, project.current - Number(index <= project.current)),
  }));

function changesText({
  settings,
  limitChanges,
  edits,
  events = [],
  products = [],
  ratePaths = [],
  curve,
  budget,
}: Scenario): string {
  const count = Object.keys(settings).length;
  return (
    [
      count > 0 && plural(count, 'setting'),
      edits.length > 0 && plural(edits.length, 'edit'),
      events.length > 0 && plural(events.length, 'event'),
      products.length > 0 && plural(products.length, 'product'),
      ratePaths.length > 0 && plural(ratePaths.length, 'rate path'),
      curve !== undefined && 'the curve',
      budget !== undefined && 'the budget',
      limitChanges.length > 0 && plural(limitChanges.length, 'custom limit'),
    ]
      .filter(Boolean)
      .join(', ') || 'As the workbook'
  );
}

export function ScenariosTab({ solved }: { solved: Solved }) {
  const scenarios = useProject((project) => project.scenarios);
  const current = useProject((project) => project.current);
  const [leftOut, setLeftOut] = useState<string[]>([]);
  const compared = scenarios.filter(({ name }) => !leftOut.includes(name)).slice(0, MOST_COMPARED);
  const toggle = (scenario: Scenario) => {
    const next = compared.includes(scenario) ? compared.filter((other) => other !== scenario) : [...compared, scenario];
    setLeftOut(scenarios.filter((other) => !next.includes(other)).map(({ name }) => name));
  };
  const rename = (index: number, input: HTMLInputElement) => {
    const name = input.value.trim();
    if (name === scenarios[index].name) return;
    if (name && !scenarios.some((other) => other.name === name)) {
      wentWell('rename');
      changeProject((project) => ({
        ...project,
        scenarios: project.scenarios.with(index, { ...project.scenarios[index], name }),
      }));
      return;
    }
    tellProblem('Each scenario needs a name of its own, so the name stays as it was.', 'rename');
    input.value = scenarios[index].name;
  };
  return (
    <div className="grid">
      <Panel
        wide
        title="Scenarios"
        note="The sliders change the scenario on screen. Duplicate it to try something else; all are kept in the project file."
        actions={
          <button type="button" onClick={() => add(newScenario(), `Scenario ${scenarios.length + 1}`)}>
            New scenario
          </button>
        }
      >
        <Table
          label="Scenarios"
          className="scenarios"
          head={<Headers words={4} texts={['Name', 'On screen', 'Compare', 'Changes', 'Actions']} />}
        >
          {scenarios.map((scenario, index) => (
            <tr key={index}>
              <th scope="row">
                <input
                  key={scenario.name}
                  type="text"
                  aria-label={`Name of scenario ${index + 1}`}
                  maxLength={60}
                  defaultValue={scenario.name}
                  onBlur={({ target }) => rename(index, target)}
                  onKeyDown={({ key, currentTarget }) => key === 'Enter' && rename(index, currentTarget)}
                />
              </th>
              <td className="words">
                <input
                  type="radio"
                  name="scenario"
                  aria-label={`Show ${scenario.name}`}
                  checked={index === current}
                  onChange={() => changeProject((project) => ({ ...project, current: index }))}
                />
              </td>
              <td className="words">
                <input
                  type="checkbox"
                  aria-label={`Compare ${scenario.name}`}
                  checked={compared.includes(scenario)}
                  disabled={!compared.includes(scenario) && compared.length === MOST_COMPARED}
                  onChange={() => toggle(scenario)}
                />
              </td>
              <td className="words muted">{changesText(scenario)}</td>
              <td>
                <button
                  type="button"
                  className="small"
                  aria-label={`Duplicate ${scenario.name}`}
                  onClick={() => add(scenario, `${scenario.name} copy`)}
                >
                  Duplicate
                </button>{' '}
                <button
                  type="button"
                  className="small"
                  aria-label={`Delete ${scenario.name}`}
                  disabled={scenarios.length === 1}
                  onClick={() => remove(index)}
                >
                  Delete
                </button>
              </td>
            </tr>
          ))}
        </Table>
      </Panel>
      {compared.length > 1 ? (
        <Comparison solved={solved} scenarios={compared} />
      ) : (
        <p className="empty wide">With two to four scenarios, their settings, results and plans are compared here.</p>
      )}
    </div>
  );
}
