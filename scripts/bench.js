// Usage: npm run bench -- [SECTION...] [--limit SECONDS]
// Times whole processes beside ABC, CaDiCaL and Yosys, one at a time, and prints the tables of docs/performance.md.
import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { hazards, otherGenerator, synthesised } from './bench/checks.js';
import { Bench } from './bench/measure.js';
import { scaling, widths } from './bench/prove.js';
import { readers } from './bench/readers.js';
import { tables } from './bench/tables.js';

const SECTIONS = {
  widths,
  scaling,
  synthesised,
  'other-generator': otherGenerator,
  hazards,
  readers,
  tables,
};

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { limit: { type: 'string', default: '60' } },
});
if (!positionals.every((name) => name in SECTIONS) || !(Number(values.limit) > 0)) {
  console.error(`usage: npm run bench -- [${Object.keys(SECTIONS).join(' | ')}]... [--limit SECONDS]`);
  process.exit(2);
}

const folder = mkdtempSync(join(tmpdir(), 'mcverify-bench-'));
process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
const bench = new Bench(folder, Number(values.limit));
console.log(`${cpus().length} cores of ${cpus()[0].model}, Node ${process.versions.node}`);
for (const name of positionals.length > 0 ? positionals : Object.keys(SECTIONS)) {
  console.log(`\n## ${name}\n`);
  await SECTIONS[name](bench);
}
