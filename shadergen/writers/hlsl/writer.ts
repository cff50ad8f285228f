/** What HLSL for Direct3D 9 and for Direct3D 11 share: everything but resources and semantics. */
import { declare, isZero, reference, temporary, unsplat } from '../../ir/build.ts';
import type { Block, Emit, Expression, IntrinsicCall, Shader, Signature, Variable } from '../../ir/nodes.ts';
import { type Rules, rewriteShader, type Site } from '../../ir/rewrite.ts';
import { type StructMember, type StructType, type Type, typeName } from '../../ir/types.ts';
import type { WiredStage } from '../../link/entry.ts';
import type { LinkedProgram } from '../../link/program.ts';
import type { IoVariable } from '../../link/wiring.ts';
import { selectByBranch } from '../../passes/selects.ts';
import { applied, type Code, conditional, prefixed, primary } from '../code.ts';
import { braced, CodeWriter, listed } from '../code-writer.ts';
import { HEADER, paragraphs } from '../module-writer.ts';
import { HLSL_FUNCTIONS, RESERVED_IN_HLSL } from '../reserved.ts';

const isAggregate = ({ kind }: Type): boolean => kind === 'struct' || kind === 'array';
/** Intrinsics whose arguments may mix scalars and vectors. */
const SPREADS_SCALARS = new Set(['atan2', 'clamp', 'fmod', 'lerp', 'max', 'min', 'pow', 'smoothstep', 'step']);

/** HLSL builds a struct or an array only in a declaration, so each other constructor gets one. */
function declareAggregates(shader: Shader): Shader {
  const isBuilt = (node: Expression): boolean => node.kind === 'construct' && isAggregate(node.type) && !isZero(node);
  const named = (node: Expression, site: Site): Expression => {
    if (!isBuilt(node)) return node;
    const variable = temporary('value', node.type);
    site.insert(declare(variable, node));
    return reference(variable);
  };
  return rewriteShader(shader, {
    expression(node, site) {
      if (node.kind === 'select' && isAggregate(node.type))
        return selectByBranch({ ...node, args: node.args.map((arg) => named(arg, site)) }, site);
      return node.kind !== 'construct' && node.args.some(isBuilt)
        ? { ...node, args: node.args.map((arg) => named(arg, site)) }
        : undefined;
    },
    statement(statement, site) {
      if (statement.kind === 'invoke') return [{ ...statement, args: statement.args.map((arg) => named(arg, site)) }];
      const gives = (statement.kind === 'assign' || statement.kind === 'return') && statement.value;
      return gives && isBuilt(gives) ? [{ ...statement, value: named(gives, site) }] : undefined;
    },
  });
}

export abstract class HlslWriter extends CodeWriter {
  protected override readonly countersOutliveLoops = true;
  #inputName = '';
  #outputType = '';
  #outputName = '';
  readonly #interface: string[] = [];

  constructor(program: LinkedProgram) {
    super(program, RESERVED_IN_HLSL, []);
  }

  /** The declarations of the stage's constants and samplers. */
  protected abstract resourceParagraphs(): string[];
  /** The members of the structs that the entry point takes and returns, as `type name : SEMANTIC`. */
  protected abstract inputMembers(): string[];
  protected abstract outputSemantic(io: IoVariable): string;

  write(stage: WiredStage, enter?: Rules['enter']): string {
    const shader = enter ? rewriteShader(stage.shader, { enter }) : stage.shader;
    this.writeStage({ ...stage, shader: declareAggregates(shader) });
    const resources = this.resourceParagraphs();
    const { structs, globals, functions } = this.sections;
    return paragraphs([HEADER, ...structs, ...resources, ...this.#interface, globals.join('\n'), ...functions]);
  }

  protected typeText(type: Type): string {
    if (type.kind === 'array') return `${this.typeText(type.element)}[${type.length}]`;
    return type.kind === 'struct' ? this.structName(type) : typeName(type);
  }

  protected declarator(type: Type, name: string): string {
    return type.kind === 'array'
      ? `${this.typeText(type.element)} ${name}[${type.length}]`
      : `${this.typeText(type)} ${name}`;
  }

  protected memberDeclarator({ type }: StructMember, name: string): string {
    return this.declarator(type, name);
  }

  protected ioMember({ type, name, centroid }: IoVariable, semantic: string): string {
    return `${centroid ? 'centroid ' : ''}${this.declarator(type, name)} : ${semantic}`;
  }

  protected initialiserText(value: Expression): string {
    if (value.kind !== 'construct' || !isAggregate(value.type) || isZero(value)) return this.code(value).text;
    const items = listed(value.args.map((arg) => primary(this.initialiserText(arg))));
    return items.startsWith('\n') ? `{${items}}` : `{ ${items} }`;
  }

  protected override claimFunctionName(wanted: string, generated: boolean): string {
    return super.claimFunctionName(HLSL_FUNCTIONS.has(wanted) ? `${wanted}_1` : wanted, generated);
  }

  protected structDeclaration(type: StructType, name: string): string {
    return braced(
      `struct ${name}`,
      type.members.map((member, i) => `${this.memberDeclarator(member, this.memberName(type, i))};`),
      '};',
    );
  }

  protected globalDeclaration({ space, type, value }: Variable, name: string): string {
    return `static ${space === 'constant' ? 'const ' : ''}${this.declarator(type, name)} = ${this.initialiserText(value!)};`;
  }

  protected localDeclaration({ type }: Variable, name: string, value: Expression | Code | undefined): string {
    return (
      this.declarator(type, name) + (value ? ` = ${'kind' in value ? this.initialiserText(value) : value.text}` : '')
    );
  }

  protected parameterText(parameter: Variable): string {
    return (
      (parameter.direction === 'in' ? '' : `${parameter.direction} `) +
      this.declarator(parameter.type, this.claimLocal(parameter))
    );
  }

  protected functionDeclaration({ parameters, returnType }: Signature, body: Block, name: string): string {
    const head = `${name}(${parameters.map((parameter) => this.parameterText(parameter)).join(', ')})`;
    if (returnType?.kind !== 'array')
      return braced(`${returnType ? this.typeText(returnType) : 'void'} ${head}`, this.bodyLines(body));
    // Only a type with a name can be returned.
    const alias = this.moduleNames.claim(`${name}Result`, true);
    this.localNames.claim(alias);
    return `typedef ${this.declarator(returnType, alias)};\n${braced(`${alias} ${head}`, this.bodyLines(body))}`;
  }

  #declareInterface(wanted: string, members: readonly string[]): string {
    const name = this.moduleNames.claim(wanted, true);
    this.localNames.claim(name);
    this.#interface.push(
      braced(
        `struct ${name}`,
        members.map((member) => `${member};`),
        '};',
      ),
    );
    return name;
  }

  protected entryDeclaration(body: Block): string {
    const { shader, outputs, inputName } = this.stage;
    const [inputType, outputType] =
      shader.stage === 'vertex' ? ['VertexInput', 'Varyings'] : ['Varyings', 'PixelOutput'];
    const inputs = this.inputMembers();
    this.#inputName = this.localNames.claim(inputName, true);
    const parameter = inputs.length > 0 ? `${this.#declareInterface(inputType, inputs)} ${this.#inputName}` : '';
    if (outputs.length === 1)
      return braced(`float4 main(${parameter}) : ${this.outputSemantic(outputs[0]!)}`, this.blockLines(body));
    this.#outputType = this.#declareInterface(
      outputType,
      outputs.map((io) => this.ioMember(io, this.outputSemantic(io))),
    );
    this.#outputName = this.localNames.claim('output', true);
    return braced(`${this.#outputType} main(${parameter})`, this.blockLines(body));
  }

  protected inputText({ name }: IoVariable): string {
    return `${this.#inputName}.${name}`;
  }

  protected emitLines({ values }: Emit): string[] {
    if (!this.#outputType) return [`return ${this.code(values[0]!).text};`];
    const stores = this.stage.outputs.map(
      ({ name }, i) => `${this.#outputName}.${name} = ${this.code(values[i]!).text};`,
    );
    return [`${this.#outputType} ${this.#outputName};`, ...stores, `return ${this.#outputName};`];
  }

  /** Microsoft's compiler cannot always unroll a loop whose step has moved into its body. */
  protected override fitsLoopHead(step: Block): boolean {
    return step.every((statement) => statement.kind === 'assign' || (statement.kind === 'invoke' && !statement.result));
  }

  protected override productCode({ args }: Expression): Code {
    return applied('mul', this.codes(args));
  }

  protected intrinsicCode(node: IntrinsicCall): Code {
    const { name, args } = node;
    const spreads = SPREADS_SCALARS.has(name) && args.some((arg) => unsplat(arg) === arg);
    const code = applied(name, this.codes(spreads ? args.map(unsplat) : args));
    // HLSL's `sign` gives integers, which would divide as such.
    return name === 'sign' ? this.#cast(node.type, code) : code;
  }

  #cast(type: Type, code: Code): Code {
    return prefixed(`(${this.typeText(type)})`, code);
  }

  protected constructCode(node: Expression): Code {
    if (this.isZeroAggregate(node)) return this.#cast(node.type, primary('0'));
    return unsplat(node) === node ? applied(this.typeText(node.type), this.codes(node.args)) : this.convertCode(node);
  }

  protected convertCode({ type, args }: Expression): Code {
    return this.#cast(type, this.code(args[0]!));
  }

  protected selectCode({ args }: Expression): Code {
    return conditional(...(this.codes(args) as [Code, Code, Code]));
  }
}
