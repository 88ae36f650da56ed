// No counterexample is shown until it has been worked through again without any formula or solver.
import { InternalFault } from '../../encodings/errors.js';
import { formatWord, sameWord, type Word } from '../../encodings/kleene.js';
import type { Refutation } from '../claim.js';

type Words = Readonly<Record<string, Word>>;

/** A refutation from values that the caller has computed plainly. `gray` names those that are Gray code. */
export function refute(inputs: Words, expected: Words, actual: Words, gray: readonly string[] = []): Refutation {
  if (Object.entries(expected).every(([name, word]) => sameWord(word, actual[name]))) {
    throw new InternalFault(`a counterexample does not replay: ${JSON.stringify(texts(inputs)).slice(0, 400)}`);
  }
  return {
    verdict: 'refuted',
    counterexample: { inputs: texts(inputs), expected: texts(expected), actual: texts(actual), ...(gray.length > 0 && { gray }) },
  };
}

function texts(words: Words): Record<string, string> {
  return Object.fromEntries(Object.entries(words).map(([name, word]) => [name, formatWord(word)]));
}
