/** Statements and expressions, as far as the languages of the C family agree on them. */
import { assign, declare, FALSE, isZero, reference, TRUE, temporary, unary, when } from '../ir/build.ts';
import { declaredBy, hasJump, mentions, rootOf, sameExpression, someNode, variablesWritten } from '../ir/inspect.ts';
import type {
  Assign,
  Binary,
  Block,
  Emit,
  Expression,
  If,
  IntrinsicCall,
  Invoke,
  Loop,
  Sample,
  Statement,
  Variable,
} from '../ir/nodes.ts';
import { BOOL, INT, type ScalarType, type StructType, type Type } from '../ir/types.ts';
import { applied, type Code, infix, literalCode, prefixed, primary, suffixed, swizzleText } from './code.ts';
import { ModuleWriter } from './module-writer.ts';
import { memberNames } from './names.ts';

const INDENT = '    ';
const MAX_INLINE_ELEMENTS = 4;

export function indented(lines: readonly string[]): string[] {
  return lines.map((line) => line && INDENT + line.replace(/\n(?!\n)/g, `\n${INDENT}`));
}

export function braced(opening: string, lines: readonly string[], closing = '}'): string {
  return [`${opening} {`.trimStart(), ...indented(lines), closing].join('\n');
}

/** The elements of an array or the members of a struct: one to a line when they are many and not plain numbers. */
export function listed(items: readonly Code[]): string {
  const texts = items.map(({ text }) => text);
  const long = texts.length > MAX_INLINE_ELEMENTS && texts.join().length > 80;
  return long ? `\n${indented([texts.join(',\n')])}\n` : texts.join(', ');
}

export abstract class CodeWriter extends ModuleWriter {
  protected readonly countersOutliveLoops: boolean = false;

  protected abstract typeText(type: Type): string;
  /** Without the closing semicolon. */
  protected abstract localDeclaration(variable: Variable, name: string, value: Expression | Code | undefined): string;
  protected abstract emitLines(statement: Emit): string[];
  protected abstract sampleCode(node: Sample): Code;
  protected abstract intrinsicCode(node: IntrinsicCall): Code;
  protected abstract constructCode(node: Expression): Code;
  protected abstract convertCode(node: Expression): Code;
  protected abstract selectCode(node: Expression): Code;

  protected productCode({ args: [left, right] }: Expression): Code {
    return infix(this.code(left!), '*', this.code(right!));
  }

  protected binaryCode({ operator, args: [left, right] }: Binary): Code {
    return infix(this.code(left!), operator, this.code(right!), left!.kind === 'binary' && left!.operator === operator);
  }

  protected memberName(type: StructType, position: number): string {
    return memberNames(type)[position]!;
  }

  protected argumentCodes(args: readonly Expression[]): Code[] {
    return this.codes(args);
  }

  protected codes(expressions: readonly Expression[]): Code[] {
    return expressions.map((expression) => this.code(expression));
  }

  protected code(node: Expression): Code {
    const first = node.args[0]!;
    const second = node.args[1]!;
    switch (node.kind) {
      case 'literal':
        return literalCode((node.type as ScalarType).scalar, node.value);
      case 'variable':
        return primary(this.variableText(node.variable));
      case 'member':
        return suffixed(this.code(first), `.${this.memberName(first.type as StructType, node.index)}`);
      case 'index':
        return suffixed(this.code(first), `[${this.code(second).text}]`);
      case 'swizzle':
        return suffixed(this.code(first), swizzleText(node.components, node.asColor));
      case 'unary':
        return prefixed(node.operator, this.code(first));
      case 'binary':
        return this.binaryCode(node);
      case 'call':
        return applied(this.names.get(node.callee)!, this.argumentCodes(node.args));
      case 'intrinsic':
        return this.intrinsicCode(node);
      case 'sample':
        return this.sampleCode(node);
      case 'construct':
        return this.constructCode(node);
      case 'convert':
        return this.convertCode(node);
      case 'product':
        return this.productCode(node);
      case 'select':
        return this.selectCode(node);
    }
  }

  protected claimLocal(variable: Variable): string {
    const name = this.localNames.claim(variable.name, variable.generated);
    this.names.set(variable, name);
    return name;
  }

  protected invokeCode({ callee, args }: Invoke): Code {
    return applied(this.names.get(callee)!, this.argumentCodes(args));
  }

  protected assignText({ target, value }: Assign): string {
    const place = this.code(target).text;
    const compound =
      value.kind === 'binary' && '+-*/'.includes(value.operator) && sameExpression(value.args[0]!, target);
    if (!compound) return `${place} = ${this.code(value).text}`;
    const amount = value.args[1]!;
    const counts =
      target.type === INT && amount.kind === 'literal' && amount.value === 1 && '+-'.includes(value.operator);
    return counts ? place + value.operator + value.operator : `${place} ${value.operator}= ${this.code(amount).text}`;
  }

  /** A statement that can stand in the head of a `for`, without its semicolon. */
  protected simpleText(statement: Statement): string {
    if (statement.kind === 'assign') return this.assignText(statement);
    if (statement.kind === 'declare')
      return this.localDeclaration(statement.variable, this.claimLocal(statement.variable), statement.value);
    if (statement.kind !== 'invoke') throw new TypeError(`'${statement.kind}' is not a simple statement`);
    const { result } = statement;
    return result
      ? this.localDeclaration(result, this.claimLocal(result), this.invokeCode(statement))
      : this.invokeCode(statement).text;
  }

  protected conditionText(condition: Expression): string {
    return `(${this.code(condition).text})`;
  }

  /** For a language that has `[unroll]` and its kin. */
  protected attributeText(_attribute: string | undefined): string {
    return '';
  }

  #ifText(statement: If): string {
    const { condition, accept, reject, attribute } = statement;
    if (accept.length === 0)
      return this.#ifText({ ...statement, condition: unary('!', condition), accept: reject, reject: [] });
    const head = braced(`${this.attributeText(attribute)}if ${this.conditionText(condition)}`, this.blockLines(accept));
    if (reject.length === 0) return head;
    const chained =
      reject.length === 1 &&
      reject[0]!.kind === 'if' &&
      !reject[0]!.remarks?.some(Boolean) &&
      !this.attributeText(reject[0]!.attribute);
    return `${head} else ${chained ? this.#ifText(reject[0] as If) : braced('', this.blockLines(reject))}`;
  }

  /** Whether a step can stand in the head of a `for`. */
  protected fitsLoopHead(step: Block): boolean {
    return step.every((statement) => statement.kind === 'assign');
  }

  /** A loop that is no `for` or `while`. */
  protected irregularLoopLines(loop: Loop): string[] {
    const { condition, body, step, repeatIf } = loop;
    const stepEndsBody = step.length === 0 || (!step.some(declaredBy) && !hasJump(body, 'continue'));
    if (repeatIf && stepEndsBody && !condition) {
      return [
        braced(
          `${this.attributeText(loop.attribute)}do`,
          this.blockLines([...body, ...step]),
          `} while ${this.conditionText(repeatIf)};`,
        ),
      ];
    }
    const leaveUnless = (test: Expression | undefined): Block =>
      test ? [when(unary('!', test), [{ kind: 'break' }])] : [];
    const between = [...step, ...leaveUnless(repeatIf)];
    const plain = { ...loop, step: [], repeatIf: undefined };
    if (!hasJump(body, 'continue')) return this.blockLines([{ ...plain, body: [...body, ...between] }]);
    // `continue` must reach the step, so that runs as each later round opens.
    const first = temporary('firstRound', BOOL);
    const round = [
      when(unary('!', reference(first)), between),
      assign(reference(first), FALSE),
      ...leaveUnless(condition),
      ...body,
    ];
    return [braced('', this.blockLines([declare(first, TRUE), { ...plain, condition: undefined, body: round }]))];
  }

  #isRegular({ step, repeatIf }: Loop): boolean {
    return !repeatIf && this.fitsLoopHead(step);
  }

  #loopText({ condition, step, body, attribute }: Loop, init: Statement | undefined): string {
    const start = init ? this.simpleText(init) : '';
    let head: string;
    if (step.length === 0) head = `while ${this.conditionText(condition ?? TRUE)}`;
    else
      head = `for (${start};${condition ? ` ${this.code(condition).text}` : ''}; ${step.map((one) => this.simpleText(one)).join(', ')})`;
    return braced(this.attributeText(attribute) + head, this.blockLines(body));
  }

  /** Whether the statement at `i` sets the counter of a `for` that follows it, and so belongs in its head. */
  #opensLoop(block: Block, i: number): boolean {
    const [statement, loop] = [block[i]!, block[i + 1]];
    if (loop?.kind !== 'loop' || !this.#isRegular(loop)) return false;
    if (statement.kind === 'assign') return variablesWritten(loop.step).has(rootOf(statement.target)!);
    if (
      statement.kind !== 'declare' ||
      !statement.value ||
      someNode(statement.value, ({ type }) => type.kind === 'array' || type.kind === 'struct')
    )
      return false;
    return variablesWritten(loop.step).has(statement.variable) && !mentions(block.slice(i + 2), statement.variable);
  }

  /** Whether the counter of the loop at `i` would clash with a later variable; a later counter may take its name. */
  #staysDeclared(counter: Variable, block: Block, i: number): boolean {
    return (
      this.countersOutliveLoops &&
      block.some((later, k) => k > i && declaredBy(later)?.name === counter.name && !this.#opensLoop(block, k))
    );
  }

  #statementLines(statement: Statement): string[] {
    switch (statement.kind) {
      case 'if':
        return statement.accept.length + statement.reject.length > 0 ? [this.#ifText(statement)] : [];
      case 'loop':
        return this.#isRegular(statement) ? [this.#loopText(statement, undefined)] : this.irregularLoopLines(statement);
      case 'block':
        return [braced('', this.blockLines(statement.body))];
      case 'return':
        return [statement.value ? `return ${this.code(statement.value).text};` : 'return;'];
      case 'emit':
        return this.emitLines(statement);
      case 'break':
      case 'continue':
      case 'discard':
        return [`${statement.kind};`];
      default:
        return [`${this.simpleText(statement)};`];
    }
  }

  /** The lines of a block; one entry may hold several. Its locals' names are free again after it, and after `closing`. */
  protected blockLines(block: Block, closing?: () => string[]): string[] {
    const lines: string[] = [];
    const locals: Variable[] = [];
    for (let i = 0; i < block.length; i++) {
      const statement = block[i]!;
      const declared = declaredBy(statement);
      for (const remark of statement.remarks ?? []) if (remark || i > 0) lines.push(remark && `// ${remark}`);
      if (this.#opensLoop(block, i)) {
        lines.push(this.#loopText(block[++i] as Loop, statement));
        if (declared && this.#staysDeclared(declared, block, i)) locals.push(declared);
        else if (declared) this.localNames.release(this.names.get(declared)!);
        continue;
      }
      lines.push(...this.#statementLines(statement));
      if (declared) locals.push(declared);
    }
    if (closing) lines.push(...closing());
    for (const local of locals) this.localNames.release(this.names.get(local)!);
    return lines;
  }

  /** Without a `return;` that only closes the function. */
  protected bodyLines(body: Block): string[] {
    const lines = this.blockLines(body);
    return lines.at(-1) === 'return;' ? lines.slice(0, lines.at(-2) === '' ? -2 : -1) : lines;
  }

  protected isZeroAggregate(node: Expression): boolean {
    return (node.type.kind === 'struct' || node.type.kind === 'array' || node.type.kind === 'matrix') && isZero(node);
  }
}
