import { withEdit, type Edit } from '../../scenario/edits';
import { changeScenario } from '../state/project';

export const editInput = (change: Edit, gesture?: string) =>
  changeScenario((scenario) => ({ ...scenario, edits: withEdit(scenario.edits, change) }), gesture);
