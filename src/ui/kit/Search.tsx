export function Search({ value, onChange }: { value: string; onChange: (value: string) => void }) {
  return (
    <input
      type="search"
      aria-label="Filter rows"
      placeholder="Filter rows"
      value={value}
      onChange={(event) => onChange(event.target.value)}
    />
  );
}

/** Whether the texts between them hold every word of the search. */
export function matcher(search: string): (...texts: unknown[]) => boolean {
  const words = search.toLowerCase().split(/\s+/).filter(Boolean);
  return (...texts) => words.every((word) => texts.join(' ').toLowerCase().includes(word));
}
