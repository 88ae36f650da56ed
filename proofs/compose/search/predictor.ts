import { literalOf, type Literal } from '../../../encodings/and-graph.js';
import { M, type Trit } from '../../../encodings/kleene.js';
import type { Lemma, Vocabulary } from '../kernel/lemma.js';
import type { Leaf, Span, Window } from '../kernel/window.js';
import { INVALID, type Catalogue } from './catalogue.js';

/** One way in which a window can turn out: the summaries of the spans asked about, and the value of its net. */
interface Case {
  readonly summaries: readonly number[];
  readonly value: Trit;
  readonly metas: number;
}

/** The label that a leaf is taken to have, if not its own. */
export type Relabel = (leaf: Leaf, window: Window) => number;

const own: Relabel = (leaf) => leaf.label;

/** Works out by tables what the solver will say about a window, so that only true lemmas are put to it. */
export class Predictor {
  private readonly worstValues = new Map<number, Trit[]>();
  private readonly stablePositions: readonly number[];

  constructor(
    private readonly vocabulary: Vocabulary,
    private readonly catalogue: Catalogue,
  ) {
    this.stablePositions = [...catalogue.positions.keys()].filter((place) => catalogue.metas(place) === 0);
  }

  /** The net's truth table, if on stable inputs it is a function of the span's state. */
  truthOver(window: Window, span: Span): number | undefined {
    const seen = [0, 0, 0];
    for (const { summaries, value } of this.cases(window, [span], own, true))
      seen[value] |= 1 << this.catalogue.state(summaries[0]);
    return seen[M] === 0 && (seen[0] & seen[1]) === 0 ? seen[1] : undefined;
  }

  /** The summaries on which the net can be M although the closure of its function is stable. */
  blurOver(window: Window, span: Span, label: number, relabel = own): Set<number> {
    const exact = this.worst(this.vocabulary.labels.numberOf(this.vocabulary.labels.get(label).truth));
    const spoilt = this.cases(window, [span], relabel).filter(
      ({ summaries, value }) => value === M && exact[summaries[0]] !== M,
    );
    return new Set(spoilt.map(({ summaries }) => summaries[0]));
  }

  /** The fewest Ms with which an output's lemma fails; Infinity if it holds. */
  metasToFail({ window, goal }: Lemma, relabel = own): number {
    const spans = goal.from === 0 ? [goal] : [goal, { from: 0, to: goal.from }];
    const output = 'output' in goal ? goal.output : 0;
    return this.cases(window, spans, relabel)
      .filter(
        ({ summaries: [position, before], value }) =>
          value !== this.catalogue.sorted(output, before, position),
      )
      .reduce((fewest, { metas }) => Math.min(fewest, metas), Infinity);
  }

  /**
   * Sweeps the segments from left to right. A partial case is the summaries of the spans begun so far and what is left
   * of the net's function; equal ones merge, which keeps the sweep short. Leaves are M wherever they may be: Kleene
   * logic is monotone, so that is the worst case.
   */
  private cases(window: Window, asked: readonly Span[], relabel: Relabel, stableOnly = false): Case[] {
    const { catalogue } = this;
    const { graph, leaves: known } = this.vocabulary.shapes;
    const leaves = [...graph.cone([window.shape])].flatMap((node) => {
      const leaf = known.get(node);
      return leaf ? [{ ...leaf, node, values: this.worst(relabel(leaf, window)) }] : [];
    });
    const kept = [{ from: 0, to: window.segments }, ...asked];
    const spans = [...kept, ...leaves];
    let partial = [{ summaries: spans.map(() => INVALID), rest: window.shape }];

    for (let segment = 0; segment < window.segments; segment++) {
      const domain = stableOnly
        ? this.stablePositions
        : (window.singles >> segment) & 1
          ? [...catalogue.positions.keys()]
          : catalogue.all;
      const active = spans.flatMap(({ from, to }, i) => (from <= segment && segment < to ? [i] : []));
      const ending = leaves.flatMap((leaf, i) =>
        leaf.to === segment + 1 ? [{ ...leaf, at: kept.length + i }] : [],
      );
      const substituted = new Map<string, Literal>();
      const next = new Map<string, (typeof partial)[number]>();
      for (const before of partial) {
        for (const place of domain) {
          if (segment > 0 && catalogue.join(before.summaries[0], place) === INVALID) continue;
          const summaries = before.summaries.slice();
          for (const i of active)
            summaries[i] = spans[i].from === segment ? place : catalogue.join(summaries[i], place);
          const values = ending.map(({ at, values }) => values[summaries[at]]);
          for (const { at } of ending) summaries[at] = INVALID;
          const key = `${before.rest} ${values}`;
          const rest =
            substituted.get(key) ??
            this.substitute(before.rest, new Map(ending.map(({ node }, i) => [node, values[i]])));
          substituted.set(key, rest);
          next.set(`${rest} ${summaries}`, { summaries, rest });
        }
      }
      partial = [...next.values()];
    }
    return partial.map(({ summaries, rest }) => ({
      summaries: summaries.slice(1, kept.length),
      value: rest === graph.zero ? 0 : rest === graph.one ? 1 : M,
      metas: catalogue.metas(summaries[0]),
    }));
  }

  private substitute(shape: Literal, values: ReadonlyMap<number, Trit>): Literal {
    const { graph } = this.vocabulary.shapes;
    const constants = [graph.zero, graph.one, graph.meta];
    return graph.interpret(graph, [shape], (node) =>
      values.has(node) ? constants[values.get(node) as Trit] : literalOf(node),
    )[0];
  }

  /** For each summary, the least defined value that a label allows. */
  private worst(label: number): Trit[] {
    const { truth, blur } = this.vocabulary.labels.get(label);
    const values =
      this.worstValues.get(label) ??
      this.catalogue.all.map((place) => (blur.includes(place) ? M : this.catalogue.closure(truth, place)));
    this.worstValues.set(label, values);
    return values;
  }
}
