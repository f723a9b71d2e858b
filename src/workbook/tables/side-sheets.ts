import { nameKey, quoted } from '../../base/wording';
import { Findings, type Staged } from '../findings';
import { textOf, type Sheet } from '../formats/sheet';
import type { SheetReader } from '../sheets/reader';

const keysOf = (sheet: Sheet) =>
  sheet.rows.map((row) => (row ?? []).slice(0, 200).map((cell) => nameKey(textOf(cell))));

export const isNamed = (sheet: Sheet, { name }: SheetReader) =>
  nameKey(sheet.name).replace(/s$/, '') === nameKey(name).replace(/s$/, '');

/** The optional sheets' names in the file, found by name or else by what they hold. A hidden one counts only by name. */
export function findSideSheets(sheets: Sheet[], readers: SheetReader[]): Staged<Map<SheetReader, string>> {
  const found = new Findings();
  const names = new Map<SheetReader, string>();
  const unnamed = sheets.filter((sheet) => !sheet.hidden && !readers.some((any) => isNamed(sheet, any)));
  for (const reader of readers) {
    const named = sheets.find((sheet) => isNamed(sheet, reader));
    const alike = named ? [] : unnamed.filter((sheet) => reader.looksLike(keysOf(sheet)));
    const chosen = named ?? alike[0];
    if (!chosen) continue;
    names.set(reader, chosen.name);
    if (alike.length > 1) {
      found.fault(
        `${quoted(alike[0].name)} and ${quoted(alike[1].name)} both look like the ${reader.name} sheet. Name the right one ${reader.name}.`,
      );
    } else if (!named) found.note('info', `This sheet is read as the ${reader.name} sheet.`, chosen.name);
    else if (chosen.hidden)
      found.note('warning', 'This sheet is hidden, but it is read. Delete or rename it to leave it out.', chosen.name);
  }
  return found.with(names);
}
