import { DualRail, freeWord, readWord } from '../encodings/dual-rail.js';
import { InternalFault } from '../encodings/errors.js';
import { Formula } from '../encodings/formula.js';
import { formatWord, sameWord, type Word } from '../encodings/kleene.js';
import { product, type OperatorTable } from '../encodings/operator-table.js';
import { railOperator } from '../encodings/table-formula.js';
import { proveTheorem, type Outcome, type Refutation } from './claim.js';
import type { Session } from './engine/session.js';

/** (x·y)·z = x·(y·z) for all words x, y and z over 0, 1 and M. */
export function proveClosureAssociative(session: Session, table: OperatorTable): Outcome {
  const formula = new Formula();
  const times = railOperator(table);
  const [x, y, z] = [0, 1, 2].map(() => freeWord(formula, table.width));
  return proveTheorem(session, {
    purpose: 'the closure is associative',
    formula,
    claim: new DualRail(formula).same(
      times(formula, times(formula, x, y), z),
      times(formula, x, times(formula, y, z)),
    ),
    replay: (model) => bracketings(table, readWord(model, x), readWord(model, y), readWord(model, z)),
  });
}

function bracketings(table: OperatorTable, x: Word, y: Word, z: Word): Refutation {
  const xy = product(table, x, y);
  const yz = product(table, y, z);
  const left = product(table, xy, z);
  const right = product(table, x, yz);
  if (sameWord(left, right)) throw new InternalFault('a counterexample to associativity does not replay');
  const [a, b, c, ab, bc, l, r] = [x, y, z, xy, yz, left, right].map(formatWord);
  return {
    verdict: 'refuted',
    counterexample: {
      inputs: { x: a, y: b, z: c },
      expected: { product: l },
      actual: { product: r },
      steps: [
        `(x * y) * z = (${a} * ${b}) * ${c} = ${ab} * ${c} = ${l}`,
        `x * (y * z) = ${a} * (${b} * ${c}) = ${a} * ${bc} = ${r}`,
      ],
    },
  };
}
