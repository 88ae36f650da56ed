import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import test from 'ava';
import { check, prove, table } from 'mcverify';
import { findTool, scratchFolder, tryTool } from '../support/tools.js';

const SOLVERS = {
  smtlib: ['z3', 'cvc5'].map((name) => (folder, path) => tryTool(folder, name, path).output.trim()),
  dimacs: [(folder, path) => ({ 10: 'sat', 20: 'unsat' })[tryTool(folder, 'cadical', '-q', path).status]],
};

// A third item names the claim under which a shared query is listed, which is the first to need it.
const RUNS = {
  'a composed network': [prove, { bits: 32, channels: 16, style: 'lean' }],
  'a direct proof': [prove, { bits: 6, method: 'direct' }],
  'a direct refutation': [prove, { bits: 4, style: 'naive', method: 'direct' }],
  'a refutation by composition': [prove, { bits: 32, style: 'naive' }],
  'a refuted table': [table, { file: 'examples/tables/add-mod-4.csv' }],
  'an encoding search': [
    table,
    { file: 'examples/tables/add-mod-4.csv', findEncoding: true },
    { 'closure-associative': 'encoding' },
  ],
  'a hazard': [check, { file: 'examples/mux.v', spec: 'hazard-free' }],
  'a comparison': [check, { file: 'examples/mux.v', against: 'examples/mux-masked.v' }],
};

for (const [title, [command, options, listedUnder = {}]] of Object.entries(RUNS)) {
  test.serial(`z3, cvc5 and CaDiCaL confirm the queries of ${title}`, async (t) => {
    const folder = scratchFolder(t);
    const { claims } = await command({ ...options, export: folder });
    const { files } = JSON.parse(readFileSync(join(folder, 'manifest.json'), 'utf8'));
    for (const { path, format, expected } of files)
      for (const solve of SOLVERS[format]) t.is(solve(folder, path), expected, path);
    for (const { id, verdict } of claims) {
      t.true(
        files.some(
          ({ claim, expected }) =>
            claim === (listedUnder[id] ?? id) && expected === (verdict === 'proved' ? 'unsat' : 'sat'),
        ),
        id,
      );
    }
  });
}

test.serial('CaDiCaL as the external solver proves and refutes', async (t) => {
  const solverCommand = [findTool('cadical'), '-q'];
  t.like((await prove({ bits: 16, solverCommand })).claims.at(-1), { verdict: 'proved', solver: 'cadical' });
  t.like((await prove({ bits: 8, style: 'naive', method: 'direct', solverCommand })).claims.at(-1), {
    verdict: 'refuted',
    solver: 'cadical',
  });
});
