/** The first input of zeros and ones that a network leaves unsorted, as a bit mask; undefined if it sorts them all. */
export function unsortedInput({ channels, comparators }) {
  const all = 2 ** channels - 1;
  for (let input = 0; input <= all; input++) {
    let ones = input;
    for (const [min, max] of comparators) {
      if ((ones >> min) & ~(ones >> max) & 1) ones ^= (1 << min) | (1 << max);
    }
    const zeros = all & ~ones;
    if (zeros & (zeros + 1)) return input;
  }
  return undefined;
}
