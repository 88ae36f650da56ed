import test from 'ava';
import { gatesOf, portsOf, read, refuses, run } from '../../support/reading.js';

const bench = (text) => read('t.bench', `INPUT(a)\ninput ( b )\nOUTPUT(y)\n${text}\n`);

test('gates come in any order and letter case, and an input may be an output', (t) => {
  const netlist = bench('OUTPUT(a)\ny = nand(1, 2, a) # last\n1 = BUFF(b)\n2=Buf(3)\n3 = XOR(a, b, b)');
  t.is(gatesOf(netlist), 'buf xor buf nand');
  t.is(portsOf(netlist.outputs), 'y a');
  t.is(run(netlist, '1 1'), '0 1');
  t.is(netlist.name, 't');
});

test("ABC's tables and constants are read", (t) => {
  const netlist = bench('y = LUT 0x2 ( a, b )\nOUTPUT(one)\none = vdd');
  t.deepEqual([run(netlist, '1 0'), run(netlist, '0 1')], ['1 1', '0 1']);
});

test('faults are refused where they are', (t) => {
  for (const [text, cause] of [
    ['y = MAJ(a, b, a)', /unknown gate 'MAJ'/],
    ['y = NOT(a, b)', /'NOT' with 2 inputs/],
    ['y = AND()', /'AND' with 0 inputs/],
    ['y = AND(a, )', /not a net's name/],
    ['y = AND(a, b', /expected INPUT/],
    ['y = LUT 0x12 (a, b)', /unknown gate/],
    ['y = AND(a, B)', /'B' has no driver/],
    ['a = NOT(b)', /two drivers/],
  ]) {
    refuses(t, () => bench(text), 't.bench:4', cause);
  }
});
