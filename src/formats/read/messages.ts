/** A piece of a user's file, fit for a one-line message. */
export function quote(text: string): string {
  const short = text.length > 80 ? `${text.slice(0, 77)}...` : text;
  return `'${short.replace(/\p{Cc}/gu, '?')}'`;
}

/** The first few of many names. */
export function quoteSome(names: readonly string[], separator = ', '): string {
  const shown = names.slice(0, 8).map(quote);
  return (names.length > shown.length ? [...shown, '...'] : shown).join(separator);
}

/** The message for a construct whose gates only synthesis can choose. */
export function needsSynthesis(what: string, file: string, reader = 'read_verilog'): string {
  return (
    `${what}; turn the design into a netlist first: ` +
    `yosys -p "${reader} ${file}; synth -flatten -auto-top; write_verilog netlist.v"`
  );
}
