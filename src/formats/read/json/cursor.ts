import { isUtf8 } from 'node:buffer';
import { textOf, type Source } from '../../../io/source.js';
import type { Design } from '../design/design.js';
import { MAX_NESTING, overLimit } from '../limits.js';
import { quote } from '../messages.js';

const QUOTE = 34;
const BACKSLASH = 92;
const END = -1;
const SCALAR = /^(-?\d+(\.\d+)?([eE][-+]?\d+)?|true|false|null)$/;

/**
 * Walks JSON in its bytes, in order and with line numbers, and builds only what is asked for. A million cells are
 * hundreds of megabytes, mostly skipped: neither their tree nor a second copy as text would fit the memory budget.
 */
export class JsonCursor {
  line = 1;
  private at = 0;
  private readonly bytes: Buffer;
  /** Short strings by their hash. Nearly all are the same few keys, and decoding them anew would double the time. */
  private readonly recent = new Array<string>(1024).fill('');

  constructor(
    source: Source,
    private readonly design: Design,
  ) {
    const { bytes } = source;
    const plain = bytes[0] > 0 && bytes[0] < 128 && bytes[1] !== 0;
    this.bytes = plain
      ? Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)
      : Buffer.from(textOf(source));
  }

  fail(message: string): never {
    return this.design.fail(this.line, message);
  }

  /** Calls `member` for each key of an object; it must read or skip the value. */
  object(member: (key: string) => void): void {
    this.expect('{');
    if (this.accept('}')) return;
    do {
      const key = this.string();
      this.expect(':');
      member(key);
    } while (this.accept(','));
    this.expect('}');
  }

  array(element: () => void): void {
    this.expect('[');
    if (this.accept(']')) return;
    do element();
    while (this.accept(','));
    this.expect(']');
  }

  isString(): boolean {
    return this.peek() === QUOTE;
  }

  string(): string {
    const { bytes, recent } = this;
    const start = this.skipString();
    const end = this.at - 1;
    let hash = 0;
    for (let i = start; i < end; i++) {
      if (bytes[i] === BACKSLASH || bytes[i] >= 128) return this.unusualString(start, end);
      hash = (hash * 31 + bytes[i]) & 1023;
    }
    const known = recent[hash];
    let same = known.length === end - start;
    for (let i = 0; same && i < known.length; i++) same = known.charCodeAt(i) === bytes[start + i];
    if (same) return known;
    const text = bytes.toString('latin1', start, end);
    if (text.length <= 16) recent[hash] = text;
    return text;
  }

  integer(): number {
    const { bytes } = this;
    const sign = this.accept('-') ? -1 : 1;
    const start = this.at;
    let value = 0;
    for (; bytes[this.at] >= 48 && bytes[this.at] <= 57; this.at++) value = 10 * value + bytes[this.at] - 48;
    if (this.at === start) this.unexpected('a whole number');
    return value < 2 ** 32 ? sign * value : this.fail('this number is too large');
  }

  skip(depth = 0): void {
    if (depth > MAX_NESTING) this.fail(overLimit(MAX_NESTING, 'levels of nesting'));
    const code = this.peek();
    if (code === QUOTE) this.skipString();
    else if (code === 123) this.object(() => this.skip(depth + 1));
    else if (code === 91) this.array(() => this.skip(depth + 1));
    else {
      const [word] = /^[-+.\w]*/.exec(this.bytes.toString('latin1', this.at, this.at + 400))!;
      if (!SCALAR.test(word)) this.unexpected('a value');
      this.at += word.length;
    }
  }

  end(): void {
    if (this.peek() !== END) this.unexpected('the end of the file');
  }

  private unexpected(wanted: string): never {
    const code = this.peek();
    return this.fail(
      `expected ${wanted}, found ${code === END ? 'the end of the file' : quote(String.fromCharCode(code))}`,
    );
  }

  private accept(symbol: string): boolean {
    if (this.peek() !== symbol.charCodeAt(0)) return false;
    this.at++;
    return true;
  }

  private expect(symbol: string): void {
    if (!this.accept(symbol)) this.unexpected(`'${symbol}'`);
  }

  /** The next byte that matters. Yosys writes comments when asked for `-aig`. */
  private peek(): number {
    const { bytes } = this;
    let comment = false;
    for (let { at } = this; at < bytes.length; at++) {
      const code = bytes[at];
      if (code === 32) continue;
      if (code === 10 || (code === 13 && bytes[at + 1] !== 10 && bytes[at + 1] !== 13)) this.line++;
      else if (code === (comment ? 42 : 47) && bytes[at + 1] === (comment ? 47 : 42)) {
        comment = !comment;
        at++;
      } else if (!comment && code !== 9 && code !== 13) {
        this.at = at;
        return code;
      }
    }
    this.at = bytes.length;
    return comment ? this.fail('the file ends inside a comment') : END;
  }

  /** Returns where the string's content starts. */
  private skipString(): number {
    if (!this.isString()) this.unexpected('a string');
    const { bytes } = this;
    const start = this.at + 1;
    let at = start;
    for (; bytes[at] !== QUOTE; at += bytes[at] === BACKSLASH ? 2 : 1) {
      if (at >= bytes.length || bytes[at] === 10) this.fail('this string never ends');
    }
    this.at = at + 1;
    return start;
  }

  private unusualString(start: number, end: number): string {
    const literal = this.bytes.subarray(start - 1, end + 1);
    try {
      return JSON.parse(literal.toString(isUtf8(literal) ? 'utf8' : 'latin1')) as string;
    } catch {
      return this.fail('this string has a bad escape or a control character');
    }
  }
}
