/** Names are matched on their letters and digits alone. */
export const nameKey = (name: string): string =>
  // Most are plain ASCII, which is far quicker.
  /^[ -~]*$/.test(name)
    ? name.toLowerCase().replace(/[^a-z0-9]+/g, '')
    : name
        .normalize('NFKD')
        .toLowerCase()
        .replace(/[^\p{L}\p{N}]/gu, '');

export const plural = (count: number, noun: string): string => `${numberText(count)} ${noun}${count === 1 ? '' : 's'}`;

/** "a, b, c and 4 more" */
export function listText(items: readonly string[], most = 3, joiner = 'and'): string {
  const shown = items.length > most + 1 ? [...items.slice(0, most), `${items.length - most} more`] : items;
  return shown.length < 2 ? shown.join('') : `${shown.slice(0, -1).join(', ')} ${joiner} ${shown.at(-1)}`;
}

const plain = new Intl.NumberFormat('en-US', { maximumSignificantDigits: 8 });

export const numberText = (value: number): string => plain.format(value + 0);

export const percentText = (value: number): string => `${numberText(value * 100)}%`;

/** A user's text inside a message: quoted, on one line, and of a readable length. */
export function quoted(text: string): string {
  const line = text.replace(/[\p{Cc}\s]+/gu, ' ');
  return `"${line.length > 60 ? `${line.slice(0, 57)}…` : line}"`;
}

export const capitalised = (text: string): string => text.replace(/^./, (letter) => letter.toUpperCase());

/** "Opening balance" becomes "opening balance", but "HQLA level" and "Basel category" stay. */
export const inSentence = (label: string): string =>
  label.replace(/^(?!Basel)\p{Lu}(?=\p{Ll})/u, (letter) => letter.toLowerCase());
