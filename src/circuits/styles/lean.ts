import type { Cells } from '../../../encodings/cells.js';
import { Gate, type Gates } from '../../../encodings/gates.js';
import { paperCells } from './paper.js';

function mux<T>(gate: Gates<T>, select: T, ifOne: T, ifZero: T): T {
  return gate(Gate.Or, gate(Gate.And, select, ifOne), gate(Gate.And, gate(Gate.Not, select), ifZero));
}

/** The paper's cells, but each half of the step is a plain multiplexer: on valid strings it needs no masking term. */
export const leanCells: Cells = {
  ...paperCells,
  step: (gate, { wires: [p, q] }, right) => ({
    form: 0,
    wires: right.wires.map((select) => mux(gate, select, q, p)),
  }),
};
