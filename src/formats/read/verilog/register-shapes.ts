import { activeHigh, forcing, type Control } from '../cells/register-roles.js';
import type { Module } from '../design/module.js';
import { and, not, ZERO, type Term } from '../design/term.js';

/** A wire that is tested, or whose edge is awaited. */
export interface Level {
  readonly wire: number;
  readonly positive: boolean;
}

export type Statement =
  | { readonly test?: undefined; readonly values: Term[]; readonly constant: boolean }
  | { readonly test: Level; readonly then: Statement; readonly otherwise?: Statement };

/** What an `always` block does to one register. A latch has no edges. */
interface Process {
  readonly edges: readonly Level[];
  readonly target: readonly number[];
  readonly body: Statement;
  readonly line: number;
}

/**
 * Cuts the register out, if its statement is asynchronous resets, then at most one synchronous reset and one enable
 * in either order, then the data. Those are the shapes of Yosys's cells, and they get the same controls.
 */
export function cutRegister(module: Module, process: Process, refuse: () => never): void {
  const { target, line } = process;
  const edges = [...process.edges];
  const isLatch = edges.length === 0;
  const signal = ({ wire, positive }: Level): Term => activeHigh(wire, positive);
  const valuesOf = (leaf: Statement): Term[] => (leaf.test ? refuse() : leaf.values);
  const constantOf = (leaf: Statement): Term[] => (!leaf.test && leaf.constant ? leaf.values : refuse());

  // All edges but the clock's must be tested first. In a latch, every test that has an `else` is such a reset.
  const resets: { condition: Term; values: Term[] }[] = [];
  let rest = process.body;
  for (; rest.test && rest.otherwise && edges.length !== 1; rest = rest.otherwise) {
    const { wire, positive } = rest.test;
    resets.push({ condition: signal(rest.test), values: (isLatch ? constantOf : valuesOf)(rest.then) });
    const edge = edges.findIndex((edge) => edge.wire === wire && edge.positive === positive);
    if (!isLatch) edges.splice(edge < 0 ? refuse() : edge, 1);
  }
  if (edges.length > 1 || (isLatch && !rest.test)) refuse();

  let enable: Term | undefined;
  let synchronous: (typeof resets)[number] | undefined;
  for (; rest.test; rest = rest.otherwise ?? rest.then) {
    const test = signal(rest.test);
    if (!rest.otherwise) enable = enable === undefined ? test : refuse();
    else if (isLatch || synchronous) refuse();
    else
      synchronous = {
        condition: enable === undefined ? test : and([enable, test]),
        values: constantOf(rest.then),
      };
  }

  const data = valuesOf(rest);
  const clock = edges.map((edge): Control => ['CLK', signal(edge)]);
  target.forEach((state, bit) => {
    const controls: Control[] = [['D', data[bit]], ...clock];
    if (enable !== undefined) controls.push([isLatch ? 'GATE' : 'EN', enable]);
    if (synchronous) controls.push(...forcing(synchronous.condition, synchronous.values[bit], true));
    resets.forEach(({ condition, values }, i) => {
      // CLEAR wins over the other controls, as in Yosys's cells; any other priority is spelt out.
      const stronger = resets.slice(0, i).filter((other) => other.values[bit] !== ZERO);
      const acts = and([condition, ...stronger.map((other) => not(other.condition))]);
      controls.push(...forcing(acts, values[bit], false));
    });
    if (new Set(controls.map(([role]) => role)).size < controls.length) refuse();
    module.addRegister(state, controls, line);
  });
}
