import { Random } from '../../encodings/random.js';
import type { Outcome } from '../claim.js';
import type { Session } from '../engine/session.js';
import { sampleFailing } from '../two-sort/sampling.js';
import { refuteSorter, type Inputs, type Sorter } from '../two-sort/subject.js';
import { Kernel, type Hint } from './kernel/check.js';
import { lower } from './kernel/facts.js';
import { Catalogue } from './search/catalogue.js';
import { Labeller } from './search/labeller.js';
import { Predictor } from './search/predictor.js';
import { Widener } from './search/widen.js';

/**
 * Proves what it can of a 2-sort from local lemmas, in time linear in its size, and returns the outputs that stay open.
 * The search proposes and the kernel checks; a refutation is replayed on the whole netlist, so it needs no trust.
 */
export function compose(session: Session, sorter: Sorter): { outcome: Outcome; open: readonly number[] } {
  const { kernel, catalogue, labeller } = session.once(compose, () => {
    const kernel = new Kernel(session);
    const catalogue = new Catalogue(kernel.catalogue);
    return { kernel, catalogue, labeller: new Labeller(kernel, new Predictor(kernel, catalogue)) };
  });
  const subject = lower(sorter);
  const { facts, failing, lost } = labeller.propose(subject);
  const open = new Set([...failing.keys(), ...lost]);
  const hints = new Map<number, Hint>();

  // Inputs with fewer Ms are tried first, so that the counterexample is as simple as it can be.
  const findFailure = (): Inputs | undefined => {
    const widener = new Widener(session, kernel, catalogue, sorter, subject, facts);
    const random = new Random();
    for (const metas of [0, 1, 2]) {
      const sampled = lost.length > 0 && sampleFailing(sorter, metas, random);
      if (sampled) return sampled;
      for (const output of open) {
        if ((failing.get(output) ?? 2) > metas) continue;
        const result = widener.widen(output, metas);
        if (result && 'failsOn' in result) return result.failsOn;
        if (result && metas === 2) {
          hints.set(output, result.holdsWith);
          open.delete(output);
        }
      }
    }
    return undefined;
  };
  const failure = open.size > 0 && findFailure();
  return failure
    ? { outcome: refuteSorter(sorter, failure), open: [] }
    : kernel.check(subject, { facts, open, hints });
}
