import type { Side } from '../../portfolio/portfolio';

export const SideTag = ({ side }: { side: Side }) => (
  <abbr className="side" title={side}>
    {side[0]}
  </abbr>
);
