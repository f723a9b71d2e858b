/** Where IndexedDB holds the remembered project. */
export const KEY = 'nii-planner project';
