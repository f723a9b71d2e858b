import type { Mapping } from '../../scenario/mapping';
import type { MappingView } from '../../workbook/mapping/view';

export interface MappingProps {
  mapping: Mapping;
  view: MappingView;
  onChange: (mapping: Mapping) => void;
}
