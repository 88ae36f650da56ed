/** A Liberty library from rows of name, area, function and any further attributes of the cell. */
export function libertyText(cells) {
  const cell = ([name, area, formula, attributes = '']) => {
    const pins = [...new Set(formula.match(/[A-Z]\w*/g))].sort();
    return `  cell (${name}) {
    area : ${area}; ${attributes}
${pins.map((pin) => `    pin (${pin}) { direction : input; }`).join('\n')}
    pin (Y) { direction : output; function : "${formula}"; }
  }\n`;
  };
  return `library (gates) {\n${cells.map(cell).join('')}}\n`;
}

/** A cell for every gate that a generator places. The compound cells list their pins in another order than ours. */
export const GATE_LIBRARY = libertyText([
  ['BUF', 2, 'A'],
  ['INV', 1, '!A'],
  ...[2, 3, 4].flatMap((count) => {
    const pins = [...'ABCD'.slice(0, count)];
    return [
      [`AND${count}`, count + 1, pins.join('*')],
      [`OR${count}`, count + 1, pins.join('+')],
      [`NAND${count}`, count, `!(${pins.join('*')})`],
      [`NOR${count}`, count, `!(${pins.join('+')})`],
      [`XOR${count}`, 3 * count, pins.join('^')],
      [`XNOR${count}`, 3 * count, `!(${pins.join('^')})`],
    ];
  }),
  ['AOI21', 3, '!(A+(B1*B2))'],
  ['OAI21', 3, '!(A*(B1+B2))'],
  ['AOI22', 4, '!((A*C)+(B*D))'],
  ['OAI22', 4, '!((A+D)*(B+C))'],
]);
