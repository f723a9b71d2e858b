import type { Portfolio } from '../../portfolio/portfolio';

/** With so many rows, a second solver takes hundreds of megabytes and slows the sliders, so it starts only when asked. */
export const isLarge = ({ aggregates }: Portfolio): boolean => aggregates.length > 1000;
