/** Released outputs keep the phrases on the left. Whole phrases, so that a row's own name is left alone. */
const PHRASES: [RegExp, string][] = [
  [
    /Exposure range of each aggregate \(.*?\)/g,
    'Balance range of each row (never negative, and within its minimum and maximum)',
  ],
  [/Exposure range/g, 'Balance range'],
  [/(?<=\b(?:for each|of single|multiplies [\d,]+) )aggregate/g, 'row'],
];

/** A text from the model, in a treasurer's words. */
export const pageWords = (text: string): string =>
  PHRASES.reduce((said, [released, shown]) => said.replace(released, shown), text);
