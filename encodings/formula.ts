import { AndGraph, FALSE, type Literal } from './and-graph.js';

/** A graph of Boolean formulas. Unlike a Kleene netlist, it may use the excluded middle. */
export class Formula extends AndGraph {
  override and(a: Literal, b: Literal): Literal {
    return a === this.not(b) ? FALSE : super.and(a, b);
  }
}

/** A satisfying assignment: the truth of any literal of the formula. */
export type Model = (literal: Literal) => boolean;
