import { Driver } from '../design/module.js';
import { bitsOf, targetOf } from './elaborate.js';
import type { Expression, ExpressionParser } from './expression.js';
import { cutRegister, type Level, type Statement } from './register-shapes.js';
import type { Scope } from './scope.js';

/** The longest shape is clear, preset and enable, each in a `begin` block. */
const MAX_DEPTH = 10;

/**
 * Reads an `always` block that is flip-flops or a latch and nothing more, as Yosys and ABC write them: tests of single
 * wires, and assignments of wires or constants. Any block that holds logic is refused.
 */
export function readAlways(scope: Scope, parser: ExpressionParser): void {
  const { lexer, module } = scope;
  const start = lexer.line;
  const refuse = (): never => lexer.refuse(`this 'always' block is behavioural code`, start);
  const expect = (symbol: string): unknown => lexer.accept(symbol) || refuse();
  const wire = (): number => {
    const signal = lexer.isName() ? parser.primary() : refuse();
    return signal.op === 'wires' && signal.width === 1 ? signal.first : refuse();
  };

  const edges: Level[] = [];
  if (lexer.next() !== 'always_latch') {
    expect('@');
    if (!lexer.accept('*')) {
      expect('(');
      if (!lexer.accept('*')) {
        do {
          if (!lexer.is('posedge') && !lexer.is('negedge')) refuse();
          edges.push({ positive: lexer.next() === 'posedge', wire: wire() });
        } while (lexer.accept(',') || lexer.accept('or'));
      }
      expect(')');
    }
  }

  let target: number[] | undefined;
  const statement = (depth: number): Statement => {
    if (depth > MAX_DEPTH) refuse();
    if (lexer.accept('begin')) {
      const only = statement(depth + 1);
      expect('end');
      return only;
    }
    if (lexer.accept('if')) {
      expect('(');
      const test = { positive: !(lexer.accept('!') || lexer.accept('~')), wire: wire() };
      expect(')');
      const then = statement(depth + 1);
      return { test, then, otherwise: lexer.accept('else') ? statement(depth + 1) : undefined };
    }
    const { line } = lexer;
    const wires = startsTarget(scope) ? targetOf(module, parser.primary(), line) : refuse();
    if ((target ??= wires).join() !== wires.join()) refuse();
    if (!(edges.length === 0 && lexer.accept('='))) expect('<=');
    const value = lexer.is('#') ? refuse() : parser.expression();
    if (!isPlain(value)) refuse();
    expect(';');
    return { values: bitsOf(module, value, line, wires.length), constant: value.op === 'constant' };
  };

  // Non-blocking assignments to different registers do not affect each other, so a block of them comes apart.
  const several = edges.length === 1 && lexer.accept('begin');
  do {
    const line = several ? lexer.line : start;
    target = undefined;
    const body = statement(0);
    cutRegister(module, { edges, target: target!, body, line }, refuse);
  } while (several && !lexer.accept('end'));
}

/** Skips the power-up values that ABC gives to the registers it has just written, and refuses any other `initial`. */
export function readInitial(scope: Scope, parser: ExpressionParser): void {
  const { lexer, module } = scope;
  const { line } = lexer;
  lexer.next();
  const several = lexer.accept('begin');
  while (!(several && lexer.accept('end'))) {
    const isPowerUp =
      startsTarget(scope) &&
      targetOf(module, parser.primary(), line).every((wire) => module.drivers.data[wire] === Driver.State) &&
      (lexer.accept('=') || lexer.accept('<=')) &&
      parser.expression().op === 'constant' &&
      lexer.accept(';');
    if (!isPowerUp) lexer.refuse(`this 'initial' block is behavioural code`, line);
    if (!several) return;
  }
}

function startsTarget({ lexer, signals }: Scope): boolean {
  return lexer.is('{') || (lexer.isName() && signals.has(lexer.text));
}

function isPlain(part: Expression): boolean {
  return (
    part.op === 'wires' || part.op === 'constant' || (part.op === 'concat' && part.operands.every(isPlain))
  );
}
