import { listNames, type PortIndex } from './select.js';

export const MATCHES = ['name', 'position'] as const;
export type Match = (typeof MATCHES)[number];

/** For each of the given bits of `from`, its partner in `to`. Every one must have a partner. */
export function partners(
  from: PortIndex,
  to: PortIndex,
  match: Match,
  bits: readonly number[] = [...from.bitNames.keys()],
): number[] {
  if (match === 'position') {
    if (from.bitNames.length !== to.bitNames.length) {
      throw to.error(
        `has ${to.bitNames.length} ${to.side} bits, but the other netlist has ${from.bitNames.length}`,
      );
    }
    const others = to.inFileOrder();
    const partner = new Map(from.inFileOrder().map((bit, position) => [bit, others[position]]));
    return bits.map((bit) => partner.get(bit) as number);
  }
  const [names, otherNames] = [from, to].map(namesForMatching);
  const places = new Map(otherNames.map((name, bit) => [name, bit]));
  if (places.size !== otherNames.length)
    throw to.error(`two ${to.side} bits have the same name; use --match position`);
  const missing = bits.filter((bit) => !places.has(names[bit])).map((bit) => from.bitNames[bit]);
  if (missing.length > 0) {
    throw to.error(
      `has no ${to.side} ${listNames(missing)}, which the other netlist has; use --match position if only the names differ`,
    );
  }
  return bits.map((bit) => places.get(names[bit]) as number);
}

/** Tools write the only bit of `a[0:0]` now as `a[0]` and now as `a`. */
function namesForMatching({ bitNames }: PortIndex): string[] {
  const all = new Set(bitNames);
  return bitNames.map((name) => {
    const base = name.slice(0, -'[0]'.length);
    return name.endsWith('[0]') && !all.has(base) && !all.has(`${base}[1]`) ? base : name;
  });
}
