// Writes a 2-sort of a million gates in each format, and reads each file in a process of its own.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gateName, isLogic } from '#encodings/gates';
import { operandsOf } from '#encodings/netlist';
import { buildCircuit } from '#src/circuits/circuit';
import { resolveCircuits } from '#src/circuits/options';
import { readNetlist } from '#src/formats/read/index';
import { writeNetlistFile } from '#src/formats/write/index';
import { writeWhole } from '#src/io/output';
import { readSource } from '#src/io/source';

function* benchLines(netlist) {
  for (const { nets } of netlist.inputs) for (const net of nets) yield `INPUT(n${net})\n`;
  for (const { nets } of netlist.outputs) for (const net of nets) yield `OUTPUT(n${net})\n`;
  for (const [net, kind] of netlist.kinds.entries()) {
    if (isLogic(kind)) yield `n${net} = ${gateName(kind)}(n${operandsOf(netlist, net).join(', n')})\n`;
  }
}

function measure(path) {
  const gates = readNetlist(readSource(path)).kinds.filter(isLogic).length;
  const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage();
  const megabytes = Math.round(statSync(path).size / 2 ** 20);
  const seconds = ((userCPUTime + systemCPUTime) / 1e6).toFixed(1);
  console.log(`${gates.toLocaleString('en-US')} | ${megabytes} | ${seconds} | ${Math.round(maxRSS / 1024)}`);
}

async function measureAll() {
  const { netlist } = buildCircuit(resolveCircuits({ bits: 33400, k: 'max' }, { several: false })[0]);
  const folder = mkdtempSync(join(tmpdir(), 'mcverify-'));
  console.log('| format | gates read | file, MiB | processor seconds | peak memory, MiB |');
  try {
    for (const extension of ['v', 'json', 'blif', 'aag', 'aig', 'bench']) {
      const path = join(folder, `sort.${extension}`);
      await (extension === 'bench' ? writeWhole(path, benchLines(netlist)) : writeNetlistFile(path, netlist));
      const row = execFileSync(process.execPath, [fileURLToPath(import.meta.url), path], {
        encoding: 'utf8',
      });
      console.log(`| \`.${extension}\` | ${row.trim()} |`);
      rmSync(path);
    }
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

if (process.argv[2]) measure(process.argv[2]);
else await measureAll();
