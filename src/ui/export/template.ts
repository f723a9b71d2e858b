import type { Remote } from '../../worker/client';
import { workbookClient } from '../../worker/clients';
import type { WorkbookApi } from '../../worker/workbook.worker';
import { download, stemOf } from '../kit/download';
import { scenarioOf, useProjectStore } from '../state/project';
import { useResults } from '../state/results';
import { tellProblem, wentWell } from '../state/view';

function downloadWritten(name: string, write: (api: Remote<WorkbookApi>) => Promise<Blob>): void {
  const writer = workbookClient();
  void writer
    .call(async (api) => download(await write(api), name))
    .then(() => wentWell('workbook'))
    .catch((error: Error) => tellProblem(`${name} could not be written: ${error.message}.`, 'workbook'))
    .finally(() => writer.stop());
}

export const downloadTemplate = (isSample = false): void =>
  downloadWritten(`nii-planner-${isSample ? 'sample' : 'template'}.xlsx`, (api) => api.template(isSample));

export function downloadWorkbook(): void {
  const { project } = useProjectStore.getState();
  if (useResults.getState().setback?.kind === 'input')
    tellProblem('These settings cannot be planned, so their workbook would not open. Mend them first.', 'workbook');
  else if (project)
    downloadWritten(`${stemOf(project.origin.fileName)} - edited.xlsx`, (api) =>
      api.workbook(project.portfolio, scenarioOf(project)),
    );
}
