import type { Command } from 'commander';
import type { StatsOptions } from '../commands/stats.js';
import { statsText } from '../report/text-stats.js';
import { addCircuitOptions } from './circuit-flags.js';
import { addNetlistOptions } from './netlist-flags.js';
import { addExamples, fileArgument, JSON_FLAG, type Flags } from './shared.js';
import { print, printJson } from './terminal.js';

export function addStatsCommand(program: Command): void {
  const command = program
    .command('stats')
    .description('count the gates, depth, fan-out, transistors and area of a circuit or a file')
    .argument('[file]', 'a netlist; - is standard input')
    .option('--plot <file>', 'plot size against width, as SVG')
    .option(...JSON_FLAG);
  addNetlistOptions(addCircuitOptions(command, { several: true }));
  addExamples(command, [
    'stats --bits 16 --k max',
    'stats --bits 2..70 --plot size.svg',
    'stats mapped.v --liberty cells.lib',
  ]).action(async (path: string | undefined, { json, ...options }: Flags<StatsOptions>) => {
    const { stats } = await import('../commands/stats.js');
    const result = await stats({
      ...options,
      file: path === undefined ? undefined : await fileArgument(path),
    });
    await (json ? printJson(result) : print([statsText(result)]));
  });
}
