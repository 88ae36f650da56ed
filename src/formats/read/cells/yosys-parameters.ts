import { MAX_WIDTH, overLimit } from '../limits.js';
import type { Pins } from './pins.js';

/** A parameter's binary digits, most significant first. Yosys always writes them, so no default is assumed. */
export function digitsOf(pins: Pins, name: string): string {
  const digits = pins.instance.parameters?.get(name) ?? pins.fail(`parameter ${name} is missing`);
  return /^[01xz]*$/.test(digits) ? digits : pins.fail(`parameter ${name} is not a number`);
}

export function numberOf(pins: Pins, name: string): number {
  const digits = digitsOf(pins, name);
  if (!/^[01]+$/.test(digits)) pins.fail(`parameter ${name} is not a number`);
  const value = parseInt(digits, 2);
  if (value > MAX_WIDTH) pins.fail(`parameter ${name} is ${overLimit(MAX_WIDTH, 'bits')}`);
  // A width costs work even if the pin is open.
  pins.module.design.count(0, value, pins.line);
  return value;
}
