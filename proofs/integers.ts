// What the theorems over the integers share. Terms are SMT-LIB text.
import { integerScript, terms } from '../encodings/smtlib.js';
import { allOf, PROVED, unknown, type Outcome } from './claim.js';
import type { Session } from './engine/session.js';

export interface IntegerLemma {
  readonly purpose: string;
  readonly integers: readonly string[];
  readonly booleans?: readonly string[];
  readonly assume?: readonly string[];
  readonly claim: string;
}

export const odd = (x: string): string => `(= (mod ${x} 2) 1)`;
export const max = (x: string, y: string): string => `(ite (>= ${x} ${y}) ${x} ${y})`;
export const min = (x: string, y: string): string => `(ite (>= ${x} ${y}) ${y} ${x})`;

/** The value of the Gray code word of `x` with one more bit at its end. */
export const append = (x: string, bit: string): string => `(+ (* 2 ${x}) (ite (xor ${bit} ${odd(x)}) 1 0))`;

/** The lemmas of an induction. One that fails is no counterexample to the theorem, which stays undecided. */
export function proveIntegerLemmas(session: Session, lemmas: readonly IntegerLemma[]): Outcome {
  const parts = lemmas.map(({ purpose, integers, booleans = [], assume = [], claim }) => (): Outcome => {
    const expect = (status: 'sat' | 'unsat', assertions: readonly string[], what: string): Outcome => {
      const answer = session.askIntegers(integerScript(integers, booleans, assertions), what);
      if (answer.status === status) return PROVED;
      return unknown(answer.status === 'unknown' ? answer.reason : `"${what}" does not hold`);
    };
    return allOf(
      () => expect('unsat', [...assume, terms.not(claim)], purpose),
      () => (assume.length ? expect('sat', assume, `${purpose}: the assumptions can be met`) : PROVED),
    );
  });
  return { ...allOf(parts[0], ...parts.slice(1)), method: 'induction' };
}
