import type { Direction } from '../design/module.js';
import { ONE, ZERO } from '../design/term.js';
import { quote } from '../messages.js';
import { bitsOf } from './elaborate.js';
import type { ExpressionParser } from './expression.js';
import { skipDelay } from './instances.js';
import type { Lexer } from './lexer.js';
import { widthOf, type Range, type Scope, type Signal } from './scope.js';

const DIRECTIONS = new Set(['input', 'output', 'inout']);
const NET_TYPES = new Set(['wire', 'tri', 'uwire', 'reg', 'logic', 'supply0', 'supply1']);

/** What stands before the names in a declaration. */
interface Head {
  readonly direction: Direction | undefined;
  readonly type: string;
  readonly signed: boolean;
  readonly range: Range | undefined;
}

const word = (lexer: Lexer, words: ReadonlySet<string>): boolean =>
  lexer.kind === 'word' && words.has(lexer.text);

export function startsDeclaration(lexer: Lexer): boolean {
  return word(lexer, DIRECTIONS) || word(lexer, NET_TYPES);
}

/** Ports, nets and parameters. */
export class Declarations {
  private readonly lexer: Lexer;
  /** The names in the module's header, with their lines. */
  private readonly header = new Map<string, number>();

  constructor(
    private readonly scope: Scope,
    private readonly parser: ExpressionParser,
  ) {
    this.lexer = scope.lexer;
  }

  /** From after the module's name to the semicolon, in either port style. */
  readHeader(): void {
    const { lexer } = this;
    if (lexer.accept('#')) {
      lexer.expect('(');
      if (!lexer.is(')')) this.readParameters();
      lexer.expect(')');
    }
    if (lexer.accept('(') && !lexer.accept(')')) {
      let head: Head | undefined;
      do {
        if (word(lexer, DIRECTIONS)) head = this.readHead();
        const { text: name, line } = lexer;
        if (lexer.isName() && this.header.has(name)) lexer.fail(`port ${quote(name)} is listed twice`);
        this.header.set(name, line);
        if (head) this.readName(head);
        else lexer.name();
      } while (lexer.accept(','));
      lexer.expect(')');
    }
    lexer.expect(';');
  }

  readDeclaration(): void {
    const head = this.readHead();
    do this.readName(head);
    while (this.lexer.accept(','));
    this.lexer.expect(';');
  }

  /** Parameters keep the values that they are given here; no instance may set them. */
  readParameters(): void {
    const { lexer, parser, scope } = this;
    let range: Range | undefined;
    let integer = false;
    do {
      if (lexer.accept('parameter') || lexer.accept('localparam')) {
        integer = lexer.accept('integer') || lexer.accept('int');
        range = parser.range();
      }
      const name = lexer.name();
      if (scope.signals.has(name) || scope.parameters.has(name))
        lexer.fail(`${quote(name)} is declared twice`);
      lexer.expect('=');
      const value = parser.expression();
      if (
        value.op !== 'constant' ||
        value.fills ||
        (integer && value.integer === undefined) ||
        (range && (value.signed || value.width !== widthOf(range)))
      ) {
        return lexer.refuse(`parameter ${quote(name)} is not a plain number of its own type`);
      }
      scope.parameters.set(name, value);
    } while (lexer.accept(','));
  }

  /** At the end of the module, when every port has its direction. */
  addPorts(): void {
    for (const [name, listed] of this.header) {
      const signal = this.scope.signals.get(name);
      if (!signal?.direction)
        return this.lexer.fail(`port ${quote(name)} is neither an input nor an output`, listed);
      const { direction, range, line } = signal;
      this.scope.module.addPort({ name, direction, wires: wiresOf(signal), range, line });
    }
  }

  private readHead(): Head {
    const { lexer } = this;
    const direction = word(lexer, DIRECTIONS) ? (lexer.next() as Direction) : undefined;
    const type = word(lexer, NET_TYPES) ? lexer.next() : 'wire';
    if (type === 'wire') lexer.accept('logic');
    if (!lexer.accept('scalared')) lexer.accept('vectored');
    const signed = lexer.accept('signed');
    const range = this.parser.range();
    skipDelay(lexer);
    return { direction, type, signed, range };
  }

  private readName({ direction, type, signed, range }: Head): void {
    const { lexer, scope } = this;
    const { module } = scope;
    const { line } = lexer;
    const name = lexer.name();
    if (lexer.is('[')) lexer.refuse(`the array ${quote(name)} is not supported`);
    const signal = scope.declare(name, range, signed, line);
    if (direction) {
      if (!this.header.has(name)) lexer.fail(`${quote(name)} is not in the module's list of ports`, line);
      if (signal.direction)
        lexer.fail(`port ${quote(name)} has a direction on line ${signal.line} already`, line);
      signal.direction = direction;
      signal.line = line;
    }
    if (type.startsWith('supply')) {
      for (const wire of wiresOf(signal)) module.drive(wire, type === 'supply1' ? ONE : ZERO, line);
    }
    if (!lexer.accept('=')) return;
    const value = this.parser.expression();
    if (type === 'reg' || type === 'logic') {
      // A power-up value drives nothing: a cut register may hold anything.
      if (value.op !== 'constant')
        lexer.refuse(`the initial value of ${quote(name)} is behavioural code`, line);
      return;
    }
    const bits = bitsOf(module, value, line, widthOf(range));
    bits.forEach((bit, i) => module.drive(signal.first + i, bit, line));
  }
}

function wiresOf({ first, range }: Signal): number[] {
  return Array.from({ length: widthOf(range) }, (_, i) => first + i);
}
