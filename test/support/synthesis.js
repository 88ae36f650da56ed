import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { writeNetlistFile } from '#src/formats/write/index';
import { runTool } from './tools.js';

/** A public benchmark file or folder. They are not part of the repository, and lie in `../shared/data` beside it. */
export function sharedData(name) {
  const path = fileURLToPath(new URL(`../../../shared/data/${name}`, import.meta.url));
  if (!existsSync(path)) throw new Error(`${path} is missing`);
  return path;
}

/** What Yosys runs after `synth`. Only the last breaks containment. */
export const SYNTHESIS_FLOWS = {
  synth: 'opt_clean',
  'abc -g NAND': 'abc -g NAND',
  'abc -g cmos4': 'abc -g cmos4',
  'abc -script rewrite.abc': 'abc -g AND -script rewrite.abc',
  'abc -lut 4': 'abc -lut 4',
};

const REWRITE =
  'strash; balance; rewrite; refactor; balance; rewrite -z; balance; refactor -z; rewrite -z; dc2; map';

/** Puts a netlist through Yosys as BLIF, which has no attributes to protect it, and returns the Verilog file. */
export async function synthesise(folder, netlist, flow) {
  await writeNetlistFile(join(folder, 'source.blif'), netlist);
  writeFileSync(join(folder, 'rewrite.abc'), `${REWRITE}\n`);
  const script = `read_blif -wideports source.blif; synth -flatten -top ${netlist.name}; ${flow}; opt_clean; write_verilog -noattr synthesised.v`;
  runTool(folder, 'yosys', '-q', '-p', script);
  return join(folder, 'synthesised.v');
}
