import type { Rails } from '../encodings/dual-rail.js';
import { terms } from '../encodings/smtlib.js';
import { joinPatterns, PATTERN_BITS, patternOfBit, type Pattern } from '../encodings/validity.js';
import type { Outcome } from './claim.js';
import type { Session } from './engine/session.js';
import { append, min, odd, proveIntegerLemmas } from './integers.js';

/**
 * For every width: a string fits the local description exactly if it is the superposition of the code words of equal
 * or consecutive numbers, and then it has at most one M. Every string is the superposition of some two code words;
 * X and Y are their values, and `metas` counts the positions where they differ.
 */
export function proveValid(session: Session, join: typeof joinPatterns = joinPatterns): Outcome {
  const describes = (
    { stable, atMeta, afterMeta }: Pattern<string>,
    x: string,
    y: string,
    metas: string,
  ): string => {
    const consecutive = `(or (= ${x} (+ ${y} 1)) (= ${y} (+ ${x} 1)))`;
    return `(and (= ${stable} (= ${x} ${y}))
                 (= ${atMeta} (and ${consecutive} (not ${odd(min(x, y))})))
                 (= ${afterMeta} (and ${consecutive} ${odd(min(x, y))}))
                 (=> ${stable} (= ${metas} 0))
                 (=> ${consecutive} (= ${metas} 1)))`;
  };
  const superposed: Rails<string> = { low: '(and a b)', high: '(or a b)' };
  const bit = patternOfBit(terms, superposed);
  const differs = '(ite (xor a b) 1 0)';
  const before: Pattern<string> = {
    stable: 'stable',
    atMeta: 'atMeta',
    afterMeta: 'afterMeta',
    zeros: 'zeros',
    top: 'top',
  };

  return proveIntegerLemmas(session, [
    {
      purpose: 'base: the description fits one bit',
      integers: [],
      booleans: ['a', 'b'],
      claim: describes(bit, append('0', 'a'), append('0', 'b'), differs),
    },
    {
      purpose: 'step: the description fits one bit more',
      integers: ['X', 'Y', 'metas'],
      booleans: ['a', 'b', ...PATTERN_BITS],
      assume: [describes(before, 'X', 'Y', 'metas')],
      claim: describes(join(terms, before, bit), append('X', 'a'), append('Y', 'b'), `(+ metas ${differs})`),
    },
  ]);
}
