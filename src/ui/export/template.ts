import { workbookClient } from '../../worker/clients';
import { download } from '../kit/download';
import { tellProblem } from '../state/view';

export function downloadTemplate(): void {
  const writer = workbookClient();
  void writer
    .call(async (api) => download(await api.template(), 'nii-planner-template.xlsx'))
    .catch((error: Error) => tellProblem(`The template could not be written: ${error.message}.`))
    .finally(() => writer.stop());
}
