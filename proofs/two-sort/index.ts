import { allOf, premise, unknown, type Outcome } from '../claim.js';
import { compose } from '../compose/index.js';
import type { Session } from '../engine/session.js';
import { proveDirectly } from './direct.js';
import type { SorterMethod } from './methods.js';
import type { Sorter } from './subject.js';

/** For all valid g and h, the netlist computes the closure of max and min. */
export function proveTwoSort(session: Session, sorter: Sorter, method: SorterMethod = 'auto'): Outcome {
  if (method === 'direct') return proveDirectly(session, sorter);
  const { outcome, open } = compose(session, sorter);
  if (outcome.verdict === 'refuted' || open.length === 0) return { ...outcome, method: 'compose' };
  if (method === 'auto') return proveDirectly(session, sorter, open);
  const total = 2 * sorter.g.bits.length;
  const reason = `composition leaves ${open.length} of ${total} output bits open; --method auto or direct decides them`;
  return {
    ...allOf(
      () => premise('the local lemmas', outcome),
      () => unknown(reason),
    ),
    method: 'compose',
  };
}
