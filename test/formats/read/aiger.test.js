import test from 'ava';
import { gatesOf, portsOf, read, refuses, run } from '../../support/reading.js';

const binary = (text) => read('t.aig', Buffer.from(text, 'latin1'));

test('gates come in any order, and outputs may be constants, inputs or repeats', (t) => {
  const netlist = read('t.aag', 'aag 9 2 0 5 2\n4\n2\n19\n1\n4\n19\n0\n18 6 3\n6 3 4\n');
  t.is(gatesOf(netlist), 'not and and not');
  t.is(run(netlist, '1 0'), '0 1 1 0 0');
  t.is(run(netlist, 'M 1'), '1 1 M 1 0');
});

test('symbols may be partial, repeat and hold spaces, and a bare c ends them', (t) => {
  const netlist = read('t.aag', 'aag 2 2 0 2 0\n2\n4\n2\n4\ni1 carry in\no0 y\no1 y\nc\ni0 comment\n');
  t.is(portsOf([...netlist.inputs, ...netlist.outputs]), 'i0 carry in y y#2');
});

test('the properties of a nine-number header become outputs', (t) => {
  const netlist = read('t.aag', 'aag 1 1 0 0 0 1 1 1 1\n2\n3\n2\n2\n1\n3\n0\nc0 assume\n');
  t.is(portsOf(netlist.outputs), 'b0 assume j0[1:0] f0');
  t.is(run(netlist, '1'), '0 1 01 0');
  t.regex(netlist.origin.notes[0], /read as outputs/);
});

test('binary deltas are bytes, even those that look like line ends', (t) => {
  const netlist = binary('aig 102 100 0 2 2\n202\n204\n\x0a\x0d\xc8\x01\x02i0 first\ncn\0\0\0\x01t');
  const inputs = (ones) =>
    Array.from({ length: 100 }, (_, i) => (ones.includes(i + 1) ? '1' : '0')).join(' ');
  t.is(run(netlist, inputs([96])), '1 0');
  t.is(run(netlist, inputs([96, 89, 1, 2])), '0 1');
  t.is(netlist.inputs[0].name, 'first');
});

test('faults are refused where they are', (t) => {
  for (const [text, line, cause] of [
    ['aag 1 1 0 1\n', 1, /header/],
    ['aag 1 2 0 1 0\n', 1, /do not match/],
    ['aag 1 1 0 1 0\n3\n2\n', 2, /inverted/],
    ['aag 1 1 0 1 0\n2\n4\n', 3, /beyond/],
    ['aag 2 1 0 1 0\n2\n4\n', 3, /no driver/],
    ['aag 2 1 0 1 1\n2\n4\n', 4, /file ends/],
    ['aag 2 1 0 1 1\n2\n4\n4 5 2\n', 4, /loop/],
    ['aag 2 1 0 1 1\n2\n2\n2 1 1\n', 4, /two drivers/],
    ['aag 11 2 0 1 1\n2\n22\n4\n4 2 2', 5, /cut short/],
    ['aag 1 1 0 1 0\n2\n2\ni1 a\n', 4, /symbol/],
    ['aag 1 1 0 1 0\n2\n2\n2 1 1\n', 4, /symbol/],
  ]) {
    refuses(t, () => read('t.aag', text), `t.aag:${line}`, cause);
  }
  refuses(t, () => binary('aig 2 1 0 1 1\n4\n\x02'), 't.aig', /byte \d+: the file ends/);
  refuses(t, () => binary('aig 2 1 0 1 1\n4\n\x02\x05'), 't.aig', /out of range/);
});
