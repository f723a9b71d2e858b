import type { IsoDate } from '../../base/calendar';
import { InputError } from '../../base/notice';
import { listText, quoted } from '../../base/wording';
import type { Filing } from '../../portfolio/filing';
import { readWhole, type ZipEntry } from '../formats/zip';
import { isWithheld, itemValue } from './amounts';
import { isUsed, SCHEDULES } from './items';
import { quarterEnd } from './sdf';

export interface ListedBank {
  rssd: number;
  name: string;
  place: string;
}

/** The banks of one file, all of one quarter. */
export interface Filings {
  date: IsoDate;
  banks: ListedBank[];
  /** Of a bank that is listed. Throws InputError. */
  filingOf: (bank: ListedBank) => Filing;
}

const AGAIN = 'Download "Call Reports -- Single Period", tab delimited, from the FFIEC again.';
export const BULK_DAMAGED = `The zip of Call Reports is damaged or cut short, so it cannot be read. ${AGAIN}`;
export const BULK_TOO_LARGE = `The zip is far larger than a quarter's Call Reports, which unzip to under 100 MB. ${AGAIN}`;

const MOST_BYTES = 150e6;
const FORMS = ['031', '041', '051'];
const FILE_NAME = /FFIEC CDR Call (?:Bulk|Schedule) (\w+) (\d\d)(\d\d)(\d{4})[^/]*\.txt$/i;

export const isBulk = (entries: Map<string, ZipEntry>): boolean =>
  [...entries.keys()].some((name) => name.includes('FFIEC CDR'));

/** A schedule's headings, and each bank's line, which is split only when that bank is asked for. */
interface Schedule {
  headings: string[];
  lines: Map<number, string>;
}

function damagedIfFailing<Value>(work: () => Value): Value {
  try {
    return work();
  } catch {
    throw new InputError(BULK_DAMAGED);
  }
}

function scheduleIn(entry: ZipEntry): Schedule {
  const text = new TextDecoder().decode(damagedIfFailing(() => readWhole(entry)));
  // A cell of free text may hold a bare line feed.
  const [first, ...rest] = text.split(text.includes('\r\n') ? '\r\n' : '\n');
  const lines = new Map<number, string>();
  for (const line of rest) if (/^\d+\t/.test(line)) lines.set(parseInt(line), line);
  return { headings: first.replaceAll('"', '').split('\t'), lines };
}

const cellsOf = ({ lines }: Schedule, rssd: number): string[] | undefined => lines.get(rssd)?.split('\t');

/** Looks at the headings alone, since most of a wide schedule's files hold nothing that is used. */
function holdsUsedItems(entry: ZipEntry): boolean {
  let start = '';
  damagedIfFailing(() => entry.read((piece) => !(start += new TextDecoder().decode(piece)).includes('\n')));
  return start.split('\n', 1)[0].split('\t').some(isUsed);
}

/** The FFIEC's download of all banks, a file a schedule. Only the list of banks is unzipped until one is asked for. Throws InputError. */
export function readBulk(entries: Map<string, ZipEntry>): Filings {
  const files = [...entries].flatMap(([path, entry]) => {
    const [, schedule, month, day, year] = FILE_NAME.exec(path) ?? [];
    const isWanted = ['POR', ...SCHEDULES].includes(schedule) && !path.includes('__MACOSX');
    return isWanted ? [{ schedule, date: quarterEnd(year, month, day), entry }] : [];
  });
  const list = files.find(({ schedule }) => schedule === 'POR');
  const lacking = ['POR', 'RC', 'RCB', 'RCCI', 'RCE', 'RCK', 'RCM', 'RCRI', 'RI'].filter((name) =>
    files.every(({ schedule }) => schedule !== name),
  );
  if (!list || lacking.length > 0)
    throw new InputError(
      `The zip lacks the files of ${listText(lacking, 9)}, so no bank can be read from it. ${AGAIN}`,
    );
  if (files.some(({ date }) => date !== list.date))
    throw new InputError('The zip holds more than one quarter. Keep one quarter to a zip.');
  if (files.reduce((total, { entry }) => total + entry.size, 0) > MOST_BYTES) throw new InputError(BULK_TOO_LARGE);

  const listed = scheduleIn(list.entry);
  const [ofName, ofCity, ofState, ofForm] = ['Name', 'City', 'State', 'Filing Type'].map((field) => {
    const at = listed.headings.indexOf(`Financial Institution ${field}`);
    return (cells: (string | undefined)[] = []) => cells[at]?.trim() ?? '';
  });
  let schedules: (Schedule & { used: number[] })[] | undefined;
  return {
    date: list.date,
    banks: [...listed.lines.values()]
      .map((line) => line.split('\t'))
      .map((cells) => ({
        rssd: Number(cells[0]),
        name: ofName(cells) || `Bank ${cells[0]}`,
        place: [ofCity(cells), ofState(cells)].filter(Boolean).join(', '),
      })),
    filingOf({ rssd, name }) {
      const form = ofForm(cellsOf(listed, rssd));
      if (form && !FORMS.includes(form.padStart(3, '0')))
        throw new InputError(
          `${quoted(name)} files form ${quoted(form)}, but only the forms ${listText(FORMS)} are known. Enter its balance sheet in the template.`,
        );
      schedules ??= files
        .filter((file) => file !== list && holdsUsedItems(file.entry))
        .map(({ entry }) => scheduleIn(entry))
        .map((one) => ({ ...one, used: [...one.headings.keys()].filter((at) => isUsed(one.headings[at])) }));
      const items: Filing['items'] = {};
      for (const { used, ...schedule } of schedules) {
        const cells = cellsOf(schedule, rssd);
        for (const at of cells ? used : []) {
          const text = cells?.[at];
          if (text !== undefined && isWithheld(text)) continue;
          const value = itemValue(text ?? '');
          if (value === undefined) throw new InputError(BULK_DAMAGED);
          items[schedule.headings[at]] = value;
        }
      }
      return { rssd, name, date: list.date, items };
    },
  };
}
