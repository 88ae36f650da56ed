import { any, implies } from '../encodings/algebra.js';
import { FALSE, type Literal } from '../encodings/and-graph.js';
import { InternalFault } from '../encodings/errors.js';
import { Formula } from '../encodings/formula.js';
import type { TextOperator } from '../encodings/operator-table.js';
import { bracketings } from './associative.js';
import { PROVED, unknown, type Outcome } from './claim.js';
import type { Session } from './engine/session.js';

/** For each value that a term can take, a literal that holds if it does. */
type Term = ReadonlyMap<string, Literal>;

/**
 * (x * y) * z = x * (y * z) for all x, y and z among `values`. Each entry of the table is one clause, whatever the
 * words look like; on bits, a table of 64 scrambled symbols takes minutes. The clauses only force a product's literal
 * on. That is enough, because a spare true literal can make the two sides meet, but never part them.
 */
export function proveAssociative(session: Session, values: readonly string[], times: TextOperator): Outcome {
  const formula = new Formula();
  const constraints: Literal[] = [];
  const operand = (): Term => {
    const term = new Map(values.map((value) => [value, formula.variable()]));
    constraints.push(any(formula, [...term.values()]));
    return term;
  };
  const multiply = (left: Term, right: Term): Term => {
    const term = new Map<string, Literal>();
    for (const [a, isA] of left) {
      for (const [b, isB] of right) {
        const value = times(a, b);
        const isValue = term.get(value) ?? formula.variable();
        term.set(value, isValue);
        constraints.push(formula.not(formula.and(isA, formula.not(implies(formula, isB, isValue)))));
      }
    }
    return term;
  };

  const [x, y, z] = [operand(), operand(), operand()];
  const left = multiply(multiply(x, y), z);
  const right = multiply(x, multiply(y, z));
  const apart = formula.not(
    any(
      formula,
      [...left].map(([value, isValue]) => formula.and(isValue, right.get(value) ?? FALSE)),
    ),
  );

  // One query for each middle operand takes half the time of a single one on the hardest tables, the groups.
  return session.askMany(formula, constraints, (ask) => {
    for (const [middle, isMiddle] of y) {
      const answer = ask([apart, isMiddle], { purpose: `associative with y = ${middle}` });
      if (answer.status === 'unknown') return unknown(answer.reason);
      if (answer.status === 'unsat') continue;
      const [first, last] = [x, z].map((term) => values.find((value) => answer.model(term.get(value)!))!);
      return bracketings(times, first, middle, last);
    }
    const met = ask([], { purpose: 'associative: the assumptions can be met' });
    if (met.status === 'unsat')
      throw new InternalFault('the clauses of an operator table contradict each other');
    return met.status === 'sat' ? PROVED : unknown(met.reason);
  });
}
