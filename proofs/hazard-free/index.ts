import { any, atMost } from '../../encodings/algebra.js';
import type { Literal } from '../../encodings/and-graph.js';
import { DualRail, readWord, type Rails } from '../../encodings/dual-rail.js';
import { Formula } from '../../encodings/formula.js';
import { Gate } from '../../encodings/gates.js';
import { resolvesAlike, splitsAlike } from '../../encodings/hazard.js';
import { freeInputs } from '../../encodings/input-space.js';
import { M } from '../../encodings/kleene.js';
import { evaluateBits } from '../../encodings/simulator.js';
import { unknown, type Outcome } from '../claim.js';
import { fewestMetas } from '../engine/fewest.js';
import type { Session } from '../engine/session.js';
import { fixedTo, proveInhabited } from '../inputs.js';
import { sampleHazards } from './sampling.js';
import { refuteHazardFree, resolvePinned, type HazardSubject } from './subject.js';

/** Every output first gets this much effort, so that a hard one does not use up the time of the others. */
const FIRST_CONFLICTS = 20_000;

/**
 * For each output: on every input of the space, it is M only if its resolutions disagree.
 *
 * Take a hazard with the fewest Ms. If it has an M that is not pinned, then setting that M to 0 and to 1 gives no
 * hazard, hence the same stable value twice: three copies of the netlist and a selector decide that. Otherwise only the
 * pinned Ms need resolving. `decide` is handed the proof of each output, and again if the first attempt gave up.
 */
export function proveHazardFree(
  session: Session,
  subject: HazardSubject,
  decide: (output: number, prove: () => Outcome) => Outcome,
): void {
  const { netlist, space, outputs } = subject;
  const sampled = sampleHazards(subject);
  // A find with one M is the simplest there is, unless the outputs can be M without any free one.
  const otherSources = space.bits.includes(M) || netlist.kinds.includes(Gate.Meta);
  const asked = outputs.filter((output) => !sampled.has(output) || otherSources || session.recording);
  const askedSet = new Set(asked);
  for (const output of outputs) {
    const found = sampled.get(output);
    if (found && !askedSet.has(output)) decide(output, () => refuteHazardFree(subject, output, found));
  }

  const formula = new Formula();
  const rails = new DualRail(formula);
  const { inputs, assume } = freeInputs(formula, space);
  const metas = inputs.map((bit, i) => (space.bits[i] === M ? formula.zero : rails.isMeta(bit)));
  const selected = metas.map((meta) =>
    meta === formula.zero ? meta : formula.and(meta, formula.variable()),
  );
  const background = [...assume, atMost(formula, 1, selected)];

  const copy = (bits: readonly Rails[]): Rails[] => evaluateBits(netlist, rails, bits, asked);
  const value = copy(inputs);
  const ifZero = copy(
    inputs.map(({ low, high }, i) => ({ low, high: formula.and(high, formula.not(selected[i])) })),
  );
  const ifOne = copy(inputs.map(({ low, high }, i) => ({ low: formula.or(low, selected[i]), high })));
  const resolved = otherSources ? resolvePinned(space, inputs, (trit) => rails.constant(trit)).map(copy) : [];
  const noFreeMeta = otherSources ? formula.not(any(formula, metas)) : formula.zero;
  const hazard = (i: number): Literal =>
    formula.or(
      splitsAlike(rails, value[i], ifZero[i], ifOne[i]),
      formula.and(
        noFreeMeta,
        resolvesAlike(
          rails,
          value[i],
          resolved.map((values) => values[i]),
        ),
      ),
    );

  session.askMany(formula, background, (ask) => {
    const attempt = (i: number, conflicts?: number): Outcome => {
      const inhabited = proveInhabited(session, space);
      const found = sampled.get(asked[i]);
      const answer = ask([hazard(i), ...(found ? fixedTo(formula, inputs, found) : [])], {
        purpose: 'the output has a hazard',
        conflicts,
      });
      if (answer.status !== 'sat')
        return answer.status === 'unsat' && !found
          ? inhabited
          : unknown(answer.status === 'unknown' ? answer.reason : 'simulation and solver differ');
      const model = fewestMetas(
        session,
        formula,
        [...background, hazard(i)],
        metas,
        answer.model,
        otherSources ? 0 : 1,
      );
      return refuteHazardFree(subject, asked[i], readWord(model, inputs));
    };
    const budget = session.incremental ? FIRST_CONFLICTS : undefined;
    const hard = [...asked.keys()].filter(
      (i) => decide(asked[i], () => attempt(i, budget)).verdict === 'unknown',
    );
    if (budget) for (const i of hard) decide(asked[i], () => attempt(i));
  });
}
