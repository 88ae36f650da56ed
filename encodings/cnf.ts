import { isNegated, nodeOf, type Literal } from './and-graph.js';
import type { Formula } from './formula.js';

/** Tseitin's encoding, on demand. Literals are DIMACS numbers, and variable 1 is false. */
export class CnfEncoder {
  /** The formula's own variables that have been met, as pairs of node and DIMACS variable. */
  readonly inputs: [node: number, variable: number][] = [];
  private readonly variables = new Map<number, number>([[0, 1]]);

  constructor(
    private readonly formula: Formula,
    private readonly emit: (clause: number[]) => void,
  ) {
    emit([-1]);
  }

  get variableCount(): number {
    return this.variables.size;
  }

  /** Emits the definitions that `roots` still lack, and returns their DIMACS literals. */
  encode(roots: readonly Literal[]): number[] {
    const { formula } = this;
    const fresh = formula.cone(roots, (node) => this.variables.has(node));
    // A node whose only use is as a plain operand melts into one wide AND, which saves its variable.
    const weight = new Map<number, number>(roots.map((root) => [nodeOf(root), 2]));
    for (const node of fresh) {
      if (!formula.isAnd(node)) continue;
      for (const operand of [formula.left(node), formula.right(node)]) {
        weight.set(nodeOf(operand), (weight.get(nodeOf(operand)) ?? 0) + (isNegated(operand) ? 2 : 1));
      }
    }
    for (const node of fresh) {
      if (formula.isAnd(node) && weight.get(node) === 1) continue;
      const variable = this.variables.size + 1;
      this.variables.set(node, variable);
      if (formula.isAnd(node)) this.define(variable, node);
      else this.inputs.push([node, variable]);
    }
    return roots.map((root) => this.dimacs(root));
  }

  private define(variable: number, node: number): void {
    const clause = [variable];
    const operands = [this.formula.left(node), this.formula.right(node)];
    for (let operand = operands.pop(); operand !== undefined; operand = operands.pop()) {
      const inner = nodeOf(operand);
      if (this.variables.has(inner)) {
        this.emit([-variable, this.dimacs(operand)]);
        clause.push(-this.dimacs(operand));
      } else {
        operands.push(this.formula.left(inner), this.formula.right(inner));
      }
    }
    this.emit(clause);
  }

  private dimacs(literal: Literal): number {
    const variable = this.variables.get(nodeOf(literal)) as number;
    return isNegated(literal) ? -variable : variable;
  }
}

export function dimacsText(variableCount: number, clauses: readonly (readonly number[])[]): string {
  return `p cnf ${variableCount} ${clauses.length}\n${clauses.map((clause) => `${clause.join(' ')} 0\n`).join('')}`;
}

/** A DIMACS file that is satisfiable exactly if all of `assertions` can be true together. */
export function toDimacs(formula: Formula, assertions: readonly Literal[]): string {
  const clauses: number[][] = [];
  const encoder = new CnfEncoder(formula, (clause) => clauses.push(clause));
  for (const literal of encoder.encode(assertions)) clauses.push([literal]);
  return dimacsText(encoder.variableCount, clauses);
}
