import { largest, levelsOf, loadsOf, NONE, type PrefixGraph } from './prefix/graph.js';

/** How an operator can share gates with the out cells around it. */
export const Fusion = { None: 0, OutAndStep: 1, TwoOuts: 2 } as const;

/**
 * Finds, for each input i, an operator that extends the prefix before i by i alone: it reads just what the out cell
 * at i reads. `TwoOuts` marks those whose result only the next out cell reads, and that have a level to spare.
 */
export function planFusion(graph: PrefixGraph): Uint8Array {
  const { inputs, left, right, outputs } = graph;
  const levels = levelsOf(graph);
  const loads = loadsOf(graph);
  const depth = largest(levels);
  const plan = new Uint8Array(left.length);
  const taken = new Uint8Array(inputs);
  for (let node = inputs; node < left.length; node++) {
    const i = right[node];
    // A fan-out bound may have copied the operator, and there is one out cell only.
    if (i === NONE || i >= inputs || left[node] !== outputs[i - 1] || taken[i]) continue;
    taken[i] = 1;
    const hidden = outputs[i] === node && loads[node] === 1 && i + 1 < inputs;
    plan[node] = hidden && levels[node] < depth ? Fusion.TwoOuts : Fusion.OutAndStep;
  }
  return plan;
}
