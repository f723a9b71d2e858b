import type { ComponentProps, ReactNode } from 'react';
import type { Portfolio } from '../../portfolio/portfolio';
import { ConfigurationPicker } from '../kit/configurations';
import { GroupingPicker } from './GroupingPicker';

type Props = ComponentProps<typeof ConfigurationPicker> & { portfolio: Portfolio; children?: ReactNode };

/** Which plan a view shows and how its rows are grouped, with the view's own pickers between. */
export const PlanToolbar = ({ portfolio, children, ...picker }: Props) => (
  <div className="actions wide">
    <ConfigurationPicker {...picker} />
    {children}
    <GroupingPicker portfolio={portfolio} />
  </div>
);
