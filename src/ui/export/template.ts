import { workbookClient } from '../../worker/clients';
import { download } from '../kit/download';
import { tellProblem, wentWell } from '../state/view';

export function downloadTemplate(): void {
  const writer = workbookClient();
  void writer
    .call(async (api) => download(await api.template(), 'nii-planner-template.xlsx'))
    .then(() => wentWell('template'))
    .catch((error: Error) => tellProblem(`The template could not be written: ${error.message}.`, 'template'))
    .finally(() => writer.stop());
}
