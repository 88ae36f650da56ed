import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import test from 'ava';
import { MAIN } from '../support/cli.js';
import { GATE_LIBRARY } from '../support/gate-library.js';
import { runTool, scratchFolder, tryTool } from '../support/tools.js';

function mcverify(t, folder, expected, line) {
  const { status, output } = tryTool(folder, 'node', MAIN, ...line.split(' '));
  t.is(status, expected, output);
}

/** The exit status of the one testbench in `witness`, compiled with a netlist. */
function testbench(t, folder, netlist) {
  const benches = readdirSync(join(folder, 'witness')).filter((name) => name.endsWith('_tb.v'));
  t.is(benches.length, 1);
  runTool(folder, 'iverilog', '-o', 'tb', join('witness', benches[0]), netlist);
  return tryTool(folder, 'vvp', 'tb').status;
}

test.serial("the witness of prove fails on the naive 2-sort and passes on the paper's", (t) => {
  const folder = scratchFolder(t);
  mcverify(t, folder, 1, 'prove --style naive --bits 4 --witness witness --junit r.xml --html r.html');
  mcverify(t, folder, 0, 'generate --bits 4 -o good.v');
  t.is(testbench(t, folder, 'witness/sort2_as_checked.v'), 1);
  t.is(testbench(t, folder, 'good.v'), 0);
  t.regex(readFileSync(join(folder, 'r.xml'), 'utf8'), /<failure .*expected +max/s);
  t.regex(readFileSync(join(folder, 'r.html'), 'utf8'), /class="wire metastable"/);
});

test.serial("the witness of check fails on the user's netlist and passes once it is mended", (t) => {
  const folder = scratchFolder(t);
  const mux = (masking) =>
    `module mux(input s, a, b, output y); assign y = s & a | ~s & b${masking}; endmodule\n`;
  writeFileSync(join(folder, 'bad.v'), mux(''));
  writeFileSync(join(folder, 'good.v'), mux(' | a & b'));
  mcverify(t, folder, 1, 'check bad.v --spec hazard-free --witness witness');
  t.is(testbench(t, folder, 'bad.v'), 1);
  t.is(testbench(t, folder, 'good.v'), 0);
});

test.serial('check proves a generated file after Yosys has synthesised it, and on library cells', (t) => {
  const folder = scratchFolder(t);
  writeFileSync(join(folder, 'gates.lib'), GATE_LIBRARY);
  mcverify(t, folder, 0, 'generate --bits 8 --style cmos --name mine -o mine.v');
  runTool(folder, 'yosys', '-p', 'read_verilog mine.v; synth -flatten; abc -g NAND; write_json synth.json');
  mcverify(t, folder, 0, 'check synth.json --spec 2-sort');
  mcverify(t, folder, 0, 'generate --bits 8 --style cmos --liberty gates.lib -o cells.v');
  mcverify(t, folder, 0, 'check cells.v --liberty gates.lib --spec 2-sort');
});
