import { diamond, out, type Pair, type PairOperator } from '../encodings/operators.js';
import { terms } from '../encodings/smtlib.js';
import type { Outcome } from './claim.js';
import type { Session } from './engine/session.js';
import { append, max, min, odd, proveIntegerLemmas } from './integers.js';

/**
 * For every width and all stable g and h: the ⋄ product of the positions compares the numbers that g and h encode,
 * and `out` gives the bits of their max and min. X and Y are the values of the prefixes read so far.
 */
export function proveCompare(
  session: Session,
  step: PairOperator = diamond,
  output: PairOperator = out,
): Outcome {
  const describes = ([s1, s2]: Pair<string>, x: string, y: string): string =>
    `(and (= ${s1} (or (> ${x} ${y}) (and (= ${x} ${y}) ${odd(x)})))
          (= ${s2} (or (< ${x} ${y}) (and (= ${x} ${y}) ${odd(x)}))))`;
  const state: Pair<string> = ['s1', 's2'];
  const position: Pair<string> = ['g', 'h'];
  const [maxBit, minBit] = output(terms, state, position);
  const [nextX, nextY] = [append('X', 'g'), append('Y', 'h')];
  const given = {
    integers: ['X', 'Y'],
    booleans: [...state, ...position],
    assume: [describes(state, 'X', 'Y')],
  };

  return proveIntegerLemmas(session, [
    // The code is defined from the front: 0w is worth as much as w, and 1w is w reflected within 2^(|w|+1) values.
    // That `append` agrees follows by induction on w. Here 2N = 2^|w|, and a leading 0 changes nothing.
    {
      purpose: 'base: appending agrees with the reflected code on one and two bits',
      integers: [],
      booleans: ['b'],
      claim: `(and (= ${append('0', 'b')} (ite b 1 0)) (= ${append('1', 'b')} (- 3 (ite b 1 0))))`,
    },
    {
      purpose: 'step: appending commutes with reflection',
      integers: ['N', 'X'],
      booleans: ['b'],
      claim: `(= ${append('(- (* 4 N) 1 X)', 'b')} (- (* 8 N) 1 ${append('X', 'b')}))`,
    },
    {
      purpose: 'base: the start state describes the empty words',
      integers: [],
      claim: describes([terms.zero, terms.zero], '0', '0'),
    },
    {
      purpose: 'step: the next state describes the longer words',
      ...given,
      claim: describes(step(terms, state, position), nextX, nextY),
    },
    {
      purpose: 'step: out extends the code words of max and min',
      ...given,
      claim: `(and (= ${max(nextX, nextY)} ${append(max('X', 'Y'), maxBit)})
                   (= ${min(nextX, nextY)} ${append(min('X', 'Y'), minBit)}))`,
    },
  ]);
}
