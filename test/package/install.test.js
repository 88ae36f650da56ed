import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import test from 'ava';
import { ROOT } from '../support/cli.js';
import { runTool, scratchFolder, tryTool } from '../support/tools.js';

function worksWhenInstalled(t, source) {
  const folder = scratchFolder(t);
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  runTool(folder, 'npm', 'install', source);
  t.regex(runTool(folder, 'npx', 'mcverify', 'prove', '--bits', '8'), /^PROVED/m);
  const program = "import { prove } from 'mcverify'; console.log((await prove({ bits: 4 })).verdict)";
  t.is(runTool(folder, 'node', '--input-type=module', '-e', program).trim(), 'proved');
  return folder;
}

test.serial("the README's proof runs in a fresh clone, and its tarball installs with types", (t) => {
  const clone = scratchFolder(t);
  runTool(clone, 'git', 'clone', ROOT, '.');
  t.regex(runTool(clone, 'bash', '-c', 'npm ci && npm run prove -- --bits 32'), /^PROVED/m);
  t.regex(runTool(clone, 'npx', 'mcverify', 'simulate', '0M10', '0010'), /between 3 and 4/);
  runTool(clone, 'npm', 'pack');
  const folder = worksWhenInstalled(
    t,
    join(
      clone,
      readdirSync(clone).find((name) => name.endsWith('.tgz')),
    ),
  );

  const compile = (options) => {
    writeFileSync(
      join(folder, 'use.ts'),
      `import { prove, type Verdict } from 'mcverify';\nexport const v: Verdict = (await prove(${options})).verdict;\n`,
    );
    return tryTool(
      folder,
      'node',
      join(ROOT, 'node_modules/typescript/bin/tsc'),
      '--noEmit',
      '--strict',
      '--module',
      'nodenext',
      'use.ts',
    );
  };
  t.like(compile("{ bits: 8, style: 'lean' }"), { status: 0, output: '' });
  t.regex(compile("{ style: 'thin' }").output, /thin/);
});

test.serial('it installs from a git URL', (t) => {
  worksWhenInstalled(t, `git+${pathToFileURL(ROOT)}`);
});
