import type { Command } from 'commander';
import { PREFIX_NAMES } from '../circuits/prefix/index.js';
import { STYLE_NAMES } from '../circuits/styles/index.js';

export const METHOD_FLAG = ['--method <name>', 'auto (default), compose or direct'] as const;

/** The flags that choose a generated circuit, or with `several` a list of them. */
export function addCircuitOptions(command: Command, { several }: { several: boolean }): Command {
  command
    .optionsGroup('Circuit:')
    .option(
      '--bits <width>',
      `bits per value (default 32)${several ? '; also lists and ranges, as in 1..16,32' : ''}`,
    );
  return addPrefixOptions(command, { several })
    .option('--style <name>', `${STYLE_NAMES.join(', ')}; the first is the default`)
    .option('--channels <count>', 'a sorting network for this many values')
    .option('--optimize <goal>', 'size (default) or depth, for --channels')
    .option('--network <file>', 'a sorting network from a list of comparators');
}

export function addPrefixOptions(command: Command, { several }: { several: boolean }): Command {
  return command
    .option('--prefix <name>', `${PREFIX_NAMES.join(', ')}; the first is the default`)
    .option('--k <k>', `trade depth for size: 0 (default), a number${several ? ', max or all' : ' or max'}`)
    .option('--fanout <limit>', "bound the prefix circuit's fan-out, by 3 or more");
}
