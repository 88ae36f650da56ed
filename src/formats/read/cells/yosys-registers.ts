import { and, constantTerm, ONE, ZERO, type Term } from '../design/term.js';
import type { Pins } from './pins.js';
import { activeHigh, forcing, type Control } from './register-roles.js';
import { digitsOf, numberOf } from './yosys-parameters.js';

/**
 * For each family of one-bit cells, what the letters that end a cell's name stand for: the polarity of a pin, or `V`
 * for the reset value. So `$_DFFE_PN1P_` has a rising clock, a low reset to 1 and a high enable.
 */
const BIT_CELLS: Readonly<Record<string, readonly string[]>> = {
  FF: [''],
  SR: ['SR'],
  DFF: ['C', 'CRV'],
  DFFE: ['CE', 'CRVE'],
  ALDFF: ['CL'],
  ALDFFE: ['CLE'],
  DFFSR: ['CSR'],
  DFFSRE: ['CSRE'],
  SDFF: ['CRV'],
  SDFFE: ['CRVE'],
  SDFFCE: ['CRVE'],
  DLATCH: ['E', 'ERV'],
  DLATCHSR: ['ESR'],
};

/** The word-wide cells are the same families with other pin names, and parameters in place of the letters. */
const WORD_CELLS = /^\$(ff|sr|a?dffe?|aldffe?|dffsre?|sdff(c?e)?|a?dlatch|dlatchsr)$/;
const WORD_PINS: Readonly<Record<string, string>> = { C: 'CLK', E: 'EN', L: 'ALOAD', S: 'SET', R: 'CLR' };

interface Shape {
  readonly family: string;
  readonly letters: string;
  readonly width: number;
  /** A control pin, active high, as one bit of the register sees it. */
  control(letter: string, bit: number): Term;
  resetValue(bit: number): Term;
}

/** How to place a flip-flop or latch cell of Yosys, if `type` is one. */
export function yosysRegister(type: string): ((pins: Pins) => void) | undefined {
  if (WORD_CELLS.test(type)) return (pins) => place(pins, wordShape(pins, type));
  const [, family, code = ''] = /^\$_([A-Z]+)_(?:([NP01]+)_)?$/.exec(type) ?? [];
  const letters = BIT_CELLS[family]?.find(({ length }) => length === code.length);
  if (letters === undefined || [...letters].some((letter, i) => (letter === 'V') !== /[01]/.test(code[i]))) {
    return undefined;
  }
  return (pins) =>
    place(pins, {
      family,
      letters,
      width: 1,
      control: (letter) => activeHigh(pins.bit(letter), code[letters.indexOf(letter)] === 'P'),
      resetValue: () => constantTerm(code[letters.indexOf('V')]),
    });
}

function wordShape(pins: Pins, type: string): Shape {
  const asynchronous = type.startsWith('$ad');
  const family = type.slice(asynchronous ? 2 : 1).toUpperCase();
  const letters = BIT_CELLS[family][asynchronous ? 1 : 0];
  const reset = asynchronous ? 'ARST' : 'SRST';
  const width = numberOf(pins, 'WIDTH');
  const values = letters.includes('V') ? digitsOf(pins, `${reset}_VALUE`) : '';
  const signals = new Map<string, Term[]>();
  for (const letter of letters.replace('V', '')) {
    const pin = letter === 'R' && letters.includes('V') ? reset : WORD_PINS[letter];
    const wires = pins.bus(pin, pin === 'SET' || pin === 'CLR' ? width : 1);
    const positive = numberOf(pins, `${pin}_POLARITY`) > 0;
    signals.set(
      letter,
      wires.map((wire) => activeHigh(wire, positive)),
    );
  }
  return {
    family,
    letters,
    width,
    control: (letter, bit) => signals.get(letter)![bit] ?? signals.get(letter)![0],
    resetValue: (bit) => constantTerm(values.at(-1 - bit) ?? '0'),
  };
}

function place(pins: Pins, { family, letters, width, control, resetValue }: Shape): void {
  const states = pins.optional('Q', width);
  const data = family === 'SR' ? [] : pins.bus('D', width);
  const loaded = letters.includes('L') ? pins.bus('AD', width) : [];
  for (let bit = 0; bit < width; bit++) {
    const controls: Control[] = family === 'SR' ? [] : [['D', data[bit]]];
    if (letters.includes('C')) controls.push(['CLK', control('C', bit)]);
    if (letters.includes('E')) controls.push([letters.includes('C') ? 'EN' : 'GATE', control('E', bit)]);
    if (letters.includes('L')) controls.push(...forcing(control('L', bit), loaded[bit], false));
    if (letters.includes('S')) {
      controls.push(...forcing(control('R', bit), ZERO, false), ...forcing(control('S', bit), ONE, false));
    }
    if (letters.includes('V')) {
      const reset = family === 'SDFFCE' ? and([control('E', bit), control('R', bit)]) : control('R', bit);
      controls.push(...forcing(reset, resetValue(bit), family.startsWith('SDFF')));
    }
    pins.module.addRegister(
      states[bit] ?? pins.module.addWire(pins.line),
      controls,
      pins.line,
      pins.instance.name,
    );
  }
}
