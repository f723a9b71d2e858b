import { signatureOf, type Mapping } from '../../scenario/mapping';
import { mappingText } from '../../scenario/project';

const PREFIX = 'nii-planner mapping ';

export function savedMappingFor(headers: string[]): string | null {
  try {
    return localStorage.getItem(PREFIX + signatureOf(headers));
  } catch {
    return null;
  }
}

/** False where storage is full or blocked. */
export function saveMapping(mapping: Mapping): boolean {
  try {
    localStorage.setItem(PREFIX + signatureOf(mapping.headers), mappingText(mapping));
    return true;
  } catch {
    return false;
  }
}

export function forgetMappings(): void {
  for (const key of Object.keys(localStorage)) if (key.startsWith(PREFIX)) localStorage.removeItem(key);
}
