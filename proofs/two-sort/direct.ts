import { DualRail, freeWord, readWord } from '../../encodings/dual-rail.js';
import { Formula } from '../../encodings/formula.js';
import { evaluateBits } from '../../encodings/simulator.js';
import { isValidString, sortRails } from '../../encodings/two-sort.js';
import { proveTheorem, type Outcome } from '../claim.js';
import { fewestMetas } from '../engine/fewest.js';
import type { Session } from '../engine/session.js';
import { inputBits, outputBits, refuteSorter, type Sorter } from './subject.js';

/**
 * For all valid g and h, the netlist's outputs are the closure of max and min. It is one query on the
 * whole circuit, against the definition. `only` leaves out the outputs that have been proved in another way.
 */
export function proveDirectly(session: Session, sorter: Sorter, only?: readonly number[]): Outcome {
  const formula = new Formula();
  const rails = new DualRail(formula);
  const [g, h] = [sorter.g, sorter.h].map(({ bits }) => freeWord(formula, bits.length));
  const assume = [isValidString(rails, g), isValidString(rails, h)];

  const bits = outputBits(sorter);
  const outputs = only ?? bits.map((_, output) => output);
  const inputs = inputBits(sorter, g, h, (trit) => rails.constant(trit));
  const actual = evaluateBits(
    sorter.netlist,
    rails,
    inputs,
    outputs.map((output) => bits[output]),
  );
  const sorted = sortRails(rails, g, h);
  const claim = rails.same(
    actual,
    outputs.map((output) => sorted[output % 2][output >> 1]),
  );

  return proveTheorem(session, {
    purpose: 'the netlist equals the closure of max and min',
    formula,
    assume,
    claim,
    replay: (found) => {
      const metas = [...g, ...h].map((bit) => rails.isMeta(bit));
      const model = fewestMetas(session, formula, [...assume, formula.not(claim)], metas, found);
      return refuteSorter(sorter, [readWord(model, g), readWord(model, h)]);
    },
  });
}
