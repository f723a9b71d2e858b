import { doubles, greater, ints, Doubles, Ints } from './vectors';
import { LEAST_PIVOT, PRICE_TOLERANCE, Walk } from './walk';

/** The pullers of a trace that can bring its level back. */
export class Helpers {
  /** Each one's place in the trace, how fast it helps, and the room before its price turns. */
  readonly places: Ints;
  readonly rates: Doubles;
  readonly rooms: Doubles;
  private count: i32 = 0;

  constructor(private readonly walk: Walk) {
    const most = walk.prices.pulls.length;
    this.places = ints(most);
    this.rates = doubles(most);
    this.rooms = doubles(most);
  }

  /** `way` is 1 if the level must rise, and −1 if it must fall. */
  find(way: f64): void {
    const prices = this.walk.prices;
    const pieces = this.walk.pieces;
    let count = 0;
    for (let at = 0; at < prices.pullers.count; at++) {
      const puller = prices.pullers.items[at];
      const rate = way * prices.pulls[at];
      const price = prices.of[puller];
      const room = rate > 0 ? price - pieces.rightSlope[puller] : pieces.leftSlope[puller] - price;
      if (room === Infinity || abs(rate) < LEAST_PIVOT) continue;
      this.places[count] = at;
      this.rates[count] = abs(rate);
      this.rooms[count++] = greater(room, 0);
    }
    this.count = count;
  }

  /** Harris's rule: of those whose prices turn first, within the tolerance, the strongest. −1 if there is none. */
  nextToTurn(): i32 {
    const rates = this.rates;
    const rooms = this.rooms;
    const count = this.count;
    let most = Infinity;
    for (let at = 0; at < count; at++)
      if (rooms[at] + PRICE_TOLERANCE / 2 < most * rates[at]) most = (rooms[at] + PRICE_TOLERANCE / 2) / rates[at];
    let best = -1;
    for (let at = 0; at < count; at++)
      if (rooms[at] <= most * rates[at] && (best < 0 || rates[at] > rates[best])) best = at;
    return best;
  }

  /** After one has passed a corner, where its slope drops by this much. Beyond a bound it can help no more. */
  pass(at: i32, drop: f64): void {
    this.rooms[at] += drop;
    if (this.rooms[at] < Infinity) return;
    const last = --this.count;
    this.places[at] = this.places[last];
    this.rates[at] = this.rates[last];
    this.rooms[at] = this.rooms[last];
  }
}
