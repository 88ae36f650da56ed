import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { MAIN } from '../../test/support/cli.js';
import { findTool } from '../../test/support/tools.js';

const TIMED_OUT = 124;
/** A run shorter than this is repeated, and the median of three counts. */
const SHORT_SECONDS = 5;

/** Runs programs in a scratch folder under GNU time, and checks that each gave the answer that was expected. */
export class Bench {
  constructor(folder, limit) {
    this.folder = folder;
    this.limit = limit;
  }

  path(name) {
    return join(this.folder, name);
  }

  /** `expected` is the exit code. The result has the JSON that was printed as `report`. */
  mcverify(args, expected) {
    const run = this.measure([process.execPath, MAIN, ...args, '--json'], 600);
    if (run.stopped || (expected !== undefined && run.status !== expected))
      throw new Error(`mcverify ${args.join(' ')} ended with ${run.status}: ${run.stderr}`);
    return { ...run, report: JSON.parse(run.stdout) };
  }

  /** `answer` must match the output, unless the limit stops the peer first. */
  peer(name, args, answer, limit = this.limit) {
    const run = this.measure([findTool(name), ...args], limit);
    if (!run.stopped && !answer.test(run.stdout))
      throw new Error(`${name} ${args.join(' ')} did not print ${answer}:\n${run.stdout}${run.stderr}`);
    return run;
  }

  measure(command, limit) {
    const once = () => {
      const start = performance.now();
      const timed = ['-f', '%M', '-o', this.path('peak'), findTool('timeout'), `${limit}`, ...command];
      const { status, stdout, stderr } = spawnSync(findTool('time'), timed, {
        cwd: this.folder,
        encoding: 'utf8',
        maxBuffer: 2 ** 28,
      });
      const stopped = status === TIMED_OUT;
      const seconds = stopped ? limit : (performance.now() - start) / 1000;
      const megabytes = Number(readFileSync(this.path('peak'), 'utf8').trim().split('\n').at(-1)) / 1024;
      return { status, stdout, stderr, stopped, seconds, megabytes };
    };
    const first = once();
    return first.seconds < SHORT_SECONDS
      ? [first, once(), once()].sort((a, b) => a.seconds - b.seconds)[1]
      : first;
  }
}

const digits = (number) =>
  number >= 99.5 ? Math.round(number).toLocaleString('en-US') : number.toPrecision(2);
const atLeast = ({ stopped }) => (stopped ? '> ' : '');

export const count = (number) => number.toLocaleString('en-US');
export const seconds = (run) =>
  `${atLeast(run)}${run.stopped ? run.seconds : run.seconds.toFixed(run.seconds < 1 ? 2 : 1)}`;
export const memory = (run) => `${atLeast(run)}${count(Math.round(run.megabytes))}`;
export const ratio = (run, base, figure = 'seconds') =>
  `${atLeast(run)}${digits(run[figure] / base[figure])}`;

/** The columns that set a run of ours beside a peer's. A ratio above 1 is in our favour. */
export const columnsBeside = (peer) => [
  'mcverify, s',
  `${peer}, s`,
  'time ratio',
  'mcverify, MiB',
  'memory ratio',
];
export const beside = (own, peer) => [
  seconds(own),
  seconds(peer),
  ratio(peer, own),
  memory(own),
  ratio(peer, own, 'megabytes'),
];

/** Prints a Markdown table's head, and returns a function that prints a row. */
export function table(...columns) {
  const row = (...cells) => console.log(`| ${cells.join(' | ')} |`);
  row(...columns);
  row(...columns.map((_, i) => (i === 0 ? '---' : '--:')));
  return row;
}
