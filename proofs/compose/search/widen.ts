import { atMost } from '../../../encodings/algebra.js';
import { literalOf, nodeOf } from '../../../encodings/and-graph.js';
import { readWord } from '../../../encodings/dual-rail.js';
import { M, type Trit } from '../../../encodings/kleene.js';
import { LANES } from '../../../encodings/lanes.js';
import { Random } from '../../../encodings/random.js';
import { summaryBits, summaryFromBits } from '../../../encodings/summary.js';
import type { Session } from '../../engine/session.js';
import { firstFailing } from '../../two-sort/sampling.js';
import type { Inputs, Sorter } from '../../two-sort/subject.js';
import type { Hint, Kernel } from '../kernel/check.js';
import type { Facts, Lowered } from '../kernel/facts.js';
import { Stage, type Lemma } from '../kernel/lemma.js';
import { Cutter } from '../kernel/window.js';
import { LONG, type Catalogue } from './catalogue.js';

/** Past this, a window is no easier than the direct method. */
const CONFLICTS = 50_000;

/** How a lemma fails: the summary of each segment, and the leaves that are M only because their labels allow it. */
interface Failure {
  readonly summaries: readonly number[];
  readonly spoilt: ReadonlySet<number>;
}

export type Widening = { readonly failsOn: Inputs } | { readonly holdsWith: Hint } | undefined;

/**
 * Follows up an output whose lemma fails. Either the failure is real, and strings with the segments' summaries show it
 * on the whole circuit, or some label was too vague, and the window grows through that net.
 */
export class Widener {
  private readonly cutter: Cutter;
  private readonly random = new Random();
  private readonly answers = [0, 1, 2].map(() => new Map<Lemma, Failure | 'holds' | undefined>());

  constructor(
    private readonly session: Session,
    private readonly kernel: Kernel,
    private readonly catalogue: Catalogue,
    private readonly sorter: Sorter,
    private readonly subject: Lowered,
    facts: Facts,
  ) {
    this.cutter = new Cutter(subject.graph, facts, kernel.shapes);
  }

  /** Considers inputs with at most `metas` Ms. Gives undefined if the window outgrows its limits. */
  widen(output: number, metas: number): Widening {
    const { cutter, catalogue } = this;
    const hint = { opened: new Set<number>(), cuts: new Array<number>() };
    for (;;) {
      const lemma = this.kernel.outputLemma(this.subject, cutter, output, hint);
      if (!lemma) return undefined;
      if (!this.answers[metas].has(lemma)) this.answers[metas].set(lemma, this.ask(lemma, metas));
      const failure = this.answers[metas].get(lemma);
      if (typeof failure !== 'object') return failure && { holdsWith: hint };

      const lengths = failure.summaries.map((_, i) => cutter.cuts[i + 1] - cutter.cuts[i]);
      const tooShort = failure.summaries.findIndex((place, i) => !catalogue.occurs(place, lengths[i]));
      if (tooShort >= 0) {
        if (lengths[tooShort] >= LONG) return undefined;
        for (let i = 1; i < lengths[tooShort]; i++) hint.cuts.push(cutter.cuts[tooShort] + i);
        continue;
      }
      const failsOn = firstFailing(
        this.sorter,
        Array.from({ length: LANES }, () => this.realise(failure.summaries, lengths)),
      );
      if (failsOn) return { failsOn };
      const vague = cutter.leaves.filter((node) =>
        failure.spoilt.has(nodeOf(cutter.copyOf(literalOf(node)))),
      );
      if (vague.length === 0) return undefined;
      for (const node of vague) hint.opened.add(node);
    }
  }

  private ask(lemma: Lemma, metas: number): Failure | 'holds' | undefined {
    const stage = new Stage(this.kernel, lemma.window);
    const { formula } = stage;
    const { g, h } = stage.summaryOf({ from: 0, to: stage.segments.length });
    const few = atMost(formula, metas, [formula.not(g.stable), formula.not(h.stable)]);
    const answer = this.session.ask(
      formula,
      [...stage.assumptions, few, formula.not(stage.statement(lemma))],
      {
        purpose: 'search: can this window give a wrong output?',
        conflicts: CONFLICTS,
      },
    );
    if (answer.status !== 'sat') return answer.status === 'unsat' ? 'holds' : undefined;
    const { model } = answer;
    const { graph, leaves } = this.kernel.shapes;
    const spoilt = graph.cone([lemma.window.shape]).filter((node) => {
      const leaf = leaves.get(node);
      if (!leaf) return false;
      const [value, closure] = readWord(model, [
        stage.leafValue(node),
        stage.meaning(leaf.label, leaf).closure,
      ]);
      return value === M && closure !== M;
    });
    return {
      summaries: stage.segments.map((summary) =>
        this.catalogue.placeOf(summaryFromBits(summaryBits(summary).map(model))),
      ),
      spoilt: new Set(spoilt),
    };
  }

  /** Valid strings that begin with runs of these summaries and lengths. */
  private realise(summaries: readonly number[], lengths: readonly number[]): Inputs {
    const pair: [Trit[], Trit[]] = [[], []];
    summaries.forEach((place, i) => this.catalogue.realise(place, lengths[i], this.random, ...pair));
    for (const word of pair) while (word.length < this.subject.g.length) word.push(word.at(-1) === M ? 1 : 0);
    return pair;
  }
}
