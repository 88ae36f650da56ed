import { M, type Trit } from '../../../encodings/kleene.js';
import type { Lemma, Vocabulary } from '../kernel/lemma.js';
import type { Leaf, Span, Window } from '../kernel/window.js';
import { casesOf, type Case } from './cases.js';
import type { Catalogue } from './catalogue.js';

/** The label that a leaf is taken to have, if not its own. */
export type Relabel = (leaf: Leaf, window: Window) => number;

const own: Relabel = (leaf) => leaf.label;

/** Works out by tables what the solver will say about a window, so that only true lemmas are put to it. */
export class Predictor {
  private readonly worstValues = new Map<number, Trit[]>();

  constructor(
    private readonly vocabulary: Vocabulary,
    private readonly catalogue: Catalogue,
  ) {}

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

  private cases(window: Window, asked: readonly Span[], relabel: Relabel): Case[] {
    const { catalogue } = this;
    const singles = [...catalogue.positions.keys()];
    return casesOf(this.vocabulary.shapes, catalogue, window, {
      asked,
      domain: (segment) => ((window.singles >> segment) & 1 ? singles : catalogue.all),
      values: (leaf) => this.worst(relabel(leaf, window)),
    });
  }

  /** For each summary, the least defined value that a label allows. Kleene logic is monotone, so that is the worst case. */
  private worst(label: number): Trit[] {
    const { truth, blur } = this.vocabulary.labels.get(label);
    const values =
      this.worstValues.get(label) ??
      this.catalogue.all.map((place) => (blur.includes(place) ? M : this.catalogue.closure(truth, place)));
    this.worstValues.set(label, values);
    return values;
  }
}
