import { isSwap, type Side } from '../../portfolio/portfolio';

export const SideTag = ({ side }: { side: Side }) => (
  <abbr className="side" title={side}>
    {isSwap({ side }) ? 'S' : side[0]}
  </abbr>
);
