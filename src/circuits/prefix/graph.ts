/** Stands for a missing operand. */
export const NONE = -1;

/**
 * A circuit that computes all prefixes of an associative operator, whatever the operator is. The first `inputs` nodes
 * are the inputs and have no operands. Every other node reads lower-numbered ones: an operator has a left and a right
 * operand, and a buffer only a left one.
 */
export interface PrefixGraph {
  readonly inputs: number;
  readonly left: Int32Array;
  readonly right: Int32Array;
  /** `outputs[i]` is the node that holds the product of inputs 0 to i. */
  readonly outputs: Int32Array;
}

/** Evaluates or builds each node once, in order, and returns all the prefixes. */
export function applyPrefix<T>(
  graph: PrefixGraph,
  inputs: readonly T[],
  operator: (left: T, right: T, node: number) => T,
  buffer: (value: T) => T,
): T[] {
  if (inputs.length !== graph.inputs) throw new TypeError(`the prefix graph needs ${graph.inputs} inputs`);
  const { left, right } = graph;
  const values = inputs.slice();
  for (let node = graph.inputs; node < left.length; node++) {
    const first = values[left[node]];
    values.push(right[node] === NONE ? buffer(first) : operator(first, values[right[node]], node));
  }
  return Array.from(graph.outputs, (node) => values[node]);
}

/** The most operators and buffers on a path from an input to each node. The paper, too, gives a buffer a whole level. */
export function levelsOf({ inputs, left, right }: PrefixGraph): Int32Array {
  const levels = new Int32Array(left.length);
  for (let node = inputs; node < left.length; node++) {
    levels[node] = 1 + Math.max(levels[left[node]], right[node] === NONE ? 0 : levels[right[node]]);
  }
  return levels;
}

/** How many operators, buffers and outputs each node drives. */
export function loadsOf({ inputs, left, right, outputs }: PrefixGraph): Int32Array {
  const loads = new Int32Array(left.length);
  for (const node of outputs) loads[node]++;
  for (let node = inputs; node < left.length; node++) {
    loads[left[node]]++;
    if (right[node] !== NONE) loads[right[node]]++;
  }
  return loads;
}

export function largest(values: Int32Array): number {
  let most = 0;
  for (let i = 0; i < values.length; i++) if (values[i] > most) most = values[i];
  return most;
}

export function countOperators({ right }: PrefixGraph): number {
  let count = 0;
  for (let node = 0; node < right.length; node++) if (right[node] !== NONE) count++;
  return count;
}
