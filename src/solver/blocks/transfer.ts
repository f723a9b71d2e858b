import { series } from '../../base/series';
import type { Blocks, Program } from '../../model/program';
import { scaleOf, typicalAmount, type Basis, type Optimum } from '../solution';
import type { Kernel } from './instance';

// A view of the kernel's memory is made only once the room is there, since growing it ends every earlier view.
function put(
  { memory, doubles, ints, bytes }: Kernel,
  values: Float64Array | Int32Array | Uint8Array | Int8Array,
): number {
  const at =
    (values instanceof Float64Array ? doubles : values instanceof Int32Array ? ints : bytes)(values.length) >>> 0;
  new Uint8Array(memory.buffer, at).set(new Uint8Array(values.buffer, values.byteOffset, values.byteLength));
  return at;
}

const doublesAt = ({ memory }: Kernel, at: number, count: number) => new Float64Array(memory.buffer, at >>> 0, count);

/** Copies a program into the kernel, and returns its layout there. */
export function sendProgram(kernel: Kernel, program: Program, blocks: Blocks): number {
  const { cost, lower, upper, anchor, tieWeight, rowLower, rowUpper, size } = program;
  const { horizon, hasChangeRows, firstDecision, firstColumn, firstMonth, outstanding, month, weighed } = blocks;
  const scale = scaleOf(program);
  const counts = [month.length * (firstDecision.length - 1), blocks.weighedCount * firstMonth.length];
  const [onBalance, onDecision] = counts.map((count) => kernel.doubles(count));
  blocks.addWeights(doublesAt(kernel, onBalance, counts[0]), doublesAt(kernel, onDecision, counts[1]));
  const at = (values: Parameters<typeof put>[1]) => put(kernel, values);
  return kernel.newLayout(
    kernel.newColumns(at(cost), at(lower), at(upper), at(anchor), at(tieWeight)),
    kernel.newRows(at(rowLower), at(rowUpper), at(month), at(weighed), onBalance, onDecision),
    kernel.newBlocks(horizon, hasChangeRows, at(firstDecision), at(firstColumn), at(firstMonth), at(outstanding)),
    kernel.newScale(
      scale.amount,
      scale.cost,
      at(new Float64Array(series(month.length, scale.row))),
      size / scale.amount,
      typicalAmount(program),
    ),
  );
}

/** A basis in the kernel, empty or copied from `start`, and a way to read it back. */
export function sendBasis(
  kernel: Kernel,
  { shape, cost, rowLower }: Program,
  start?: Basis,
): { at: number; read: () => Optimum } {
  const [columns, rows] = [cost.length, rowLower.length];
  const columnStatus = start ? put(kernel, start.columnStatus) : kernel.bytes(columns);
  const rowStatus = start ? put(kernel, start.rowStatus) : kernel.bytes(rows);
  const values = start ? put(kernel, start.values) : kernel.doubles(columns);
  const [duals, reduced] = [kernel.doubles(rows), kernel.doubles(columns)];
  const statusesAt = (at: number, count: number) => new Int8Array(kernel.memory.buffer, at >>> 0, count).slice();
  return {
    at: kernel.newBasis(columnStatus, rowStatus, values, duals, reduced),
    read: () => ({
      shape,
      columnStatus: statusesAt(columnStatus, columns),
      rowStatus: statusesAt(rowStatus, rows),
      values: doublesAt(kernel, values, columns).slice(),
      duals: doublesAt(kernel, duals, rows).slice(),
      reduced: doublesAt(kernel, reduced, columns).slice(),
    }),
  };
}
