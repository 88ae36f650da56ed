import type { CircuitOptions } from '../circuits/options.js';
import type { NetlistOptions } from '../formats/load.js';
import type { FileInput } from '../io/source.js';
import { refuseOptions } from '../io/values.js';

/** A netlist file, or without `file` a generated circuit. */
export interface SubjectOptions extends CircuitOptions, NetlistOptions {
  readonly file?: FileInput;
}

/** Refuses the options that belong to the other kind of subject. */
export function checkSubject(options: SubjectOptions): void {
  if (options.file === undefined)
    refuseOptions(options, ['format', 'top', 'cellModel'], 'needs a netlist file');
  else
    refuseOptions(
      options,
      ['bits', 'k', 'prefix', 'fanout', 'style', 'channels', 'optimize', 'network'],
      'describes a generated circuit, so it does not go with a file',
    );
}
