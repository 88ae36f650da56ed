import type { Cells } from '../encodings/cells.js';
import { machineOfCells } from './cell-invariant.js';
import type { Outcome } from './claim.js';
import type { Session } from './engine/session.js';
import { proveOutput } from './output.js';

/** These cells make a containing 2-sort for every width, around any prefix circuit. */
export function proveCells(session: Session, cells: Cells): Outcome {
  return proveOutput(session, machineOfCells(cells));
}
