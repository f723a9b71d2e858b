import type { ColumnKey } from '../../portfolio/columns';
import { categoryValues } from '../../portfolio/spellings';
import { targetName, type Mapping } from '../../scenario/mapping';
import type { MappingView } from '../../workbook/mapping-view';

export const withColumn = (mapping: Mapping, from: string, key: ColumnKey | null): Mapping => ({
  ...mapping,
  columns: [...mapping.columns.filter((column) => column.from !== from), { from, to: key && targetName(key) }],
});

/** An empty `to` takes the choice back. */
export function withValue(mapping: Mapping, column: string, from: string, to: string): Mapping {
  const others = mapping.values.filter((value) => value.column !== column || value.from !== from);
  return { ...mapping, values: to ? [...others, { column, from, to }] : others };
}

export function withScale(mapping: Mapping, column: string, scale: 'percent' | 'fraction' | ''): Mapping {
  const others = mapping.scales.filter((one) => one.column !== column);
  return { ...mapping, scales: scale ? [...others, { column, scale }] : others };
}

/** The mapping with every open suggestion taken, or null if there is none. They stay on view until it is accepted. */
export function withSuggestions(mapping: Mapping, view: MappingView): Mapping | null {
  let next = mapping;
  for (const { label, suggestion } of view.columns) {
    if (suggestion && !mapping.columns.some(({ from }) => from === label)) next = withColumn(next, label, suggestion);
  }
  for (const { key, text, suggestion } of view.unknownValues) {
    const isOpen = !mapping.values.some(({ column, from }) => column === targetName(key) && from === text);
    if (suggestion && isOpen && categoryValues(key).includes(suggestion))
      next = withValue(next, targetName(key), text, suggestion);
  }
  return next === mapping ? null : next;
}

export interface MappingProps {
  mapping: Mapping;
  view: MappingView;
  onChange: (mapping: Mapping) => void;
}
