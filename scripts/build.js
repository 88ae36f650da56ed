// Compiles encodings/, proofs/ and src/ into dist/, one module per source file. With --types, adds declarations.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

const filesIn = (folder) => readdirSync(folder, { recursive: true }).map((name) => resolve(folder, name));
const sources = ['encodings', 'proofs', 'src'].flatMap(filesIn).filter((path) => /(?<!\.d)\.ts$/.test(path));

const { outputFiles } = await build({
  entryPoints: sources,
  outbase: '.',
  outdir: 'dist',
  format: 'esm',
  platform: 'node',
  target: 'node20',
  write: false,
});

// Each file is replaced in one step, so a build does not disturb tests that are running.
for (const { path, text } of outputFiles) {
  if (existsSync(path) && readFileSync(path, 'utf8') === text) continue;
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(`${path}.${process.pid}`, text, { mode: text.startsWith('#!') ? 0o755 : 0o644 });
  renameSync(`${path}.${process.pid}`, path);
}

const current = new Set(outputFiles.map(({ path }) => path));
for (const path of filesIn('dist')) {
  if (/\.(js|d\.ts)$/.test(path) && !current.has(path.replace(/\.d\.ts$/, '.js')))
    rmSync(path, { force: true });
}

if (process.argv.includes('--types')) {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  execFileSync(process.execPath, [tsc, '--declaration', '--emitDeclarationOnly', '--noCheck'], {
    stdio: 'inherit',
  });
}
