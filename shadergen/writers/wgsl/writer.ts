/** WGSL: both stages in one module, the constants in one buffer, and a texture and a sampler for each unit. */
import { isZero, range, unary } from '../../ir/build.ts';
import { someExpression, someStatement } from '../../ir/inspect.ts';
import type {
  Binary,
  Block,
  Emit,
  Expression,
  Intrinsic,
  IntrinsicCall,
  Invoke,
  Loop,
  Sample,
  Shader,
  Signature,
  Variable,
} from '../../ir/nodes.ts';
import type { MatrixType, SamplerDimension, StructType, Type } from '../../ir/types.ts';
import type { LinkedProgram } from '../../link/program.ts';
import { CONSTANT_BINDING, samplerBindings } from '../../link/resources.ts';
import type { IoVariable } from '../../link/wiring.ts';
import { isLogical } from '../../passes/derivatives/flatten.ts';
import { Derivatives } from '../../passes/derivatives/order.ts';
import { SAMPLER_GAPS, type SamplerGaps } from '../../passes/sampler-states.ts';
import { storedType } from '../../passes/uniform-storage.ts';
import { applied, type Code, infix, Level, operand, primary, suffixed, swizzleText } from '../code.ts';
import { braced, listed } from '../code-writer.ts';
import { ColumnMajorWriter } from '../column-major-writer.ts';
import { HEADER, paragraphs } from '../module-writer.ts';
import { memberNames } from '../names.ts';
import { RESERVED_IN_WGSL } from '../reserved.ts';
import { lowerForWgsl } from './lower.ts';

const SCALARS = { float: 'f32', int: 'i32', bool: 'bool' } as const;
const VECTOR_ENDINGS = { float: 'f', int: 'i', bool: '<bool>' } as const;
const TEXTURES: Readonly<Record<SamplerDimension, string>> = { '1D': '2d', '2D': '2d', '3D': '3d', CUBE: 'cube' };
const SAMPLE_FUNCTIONS = {
  plain: 'textureSample',
  proj: 'textureSample',
  bias: 'textureSampleBias',
  lod: 'textureSampleLevel',
  grad: 'textureSampleGrad',
};
const INTRINSICS: Partial<Record<Intrinsic, string>> = {
  ddx: 'dpdx',
  ddy: 'dpdy',
  faceforward: 'faceForward',
  frac: 'fract',
  lerp: 'mix',
  rsqrt: 'inverseSqrt',
};
const POSITION_MEMBER = '@builtin(position) position: vec4f,';

/** WGSL's own analysis of uniform control flow is stricter than ours, and ours has already flattened what matters. */
function mayFailUniformityAnalysis(shader: Shader): boolean {
  if (shader.stage === 'vertex') return false;
  const derivatives = new Derivatives(shader);
  return [...shader.functions.values()].some(
    (body) =>
      someStatement(
        body,
        (statement) => (statement.kind === 'if' || statement.kind === 'loop') && derivatives.inBlock([statement]),
      ) ||
      derivatives.follow(body, ({ kind }) => kind === 'return' || kind === 'emit') ||
      someExpression(body, (node) => isLogical(node) && derivatives.inExpression(node.args[1]!)),
  );
}

class WgslWriter extends ColumnMajorWriter {
  protected override readonly hidesUniforms = false;
  readonly #interface: string[] = [];
  #varyings = '';
  #outputType = '';
  #inputName = '';
  #faceName = '';
  #pointers = new Set<Variable>();

  write(gaps: SamplerGaps): string {
    const stages = this.program
      .stagesFor('modern', gaps)
      .map((stage) => ({ ...stage, shader: lowerForWgsl(stage.shader) }));
    const { constants, samplers } = this.program.resources;
    for (const stage of stages) this.writeStage(stage);
    const members = constants.map(({ identifier, type }) => `${identifier}: ${this.typeText(storedType(type))},`);
    const buffer = this.moduleNames.claim('Constants', true);
    const textures = samplers.flatMap((sampler) => {
      const { group, textureBinding, samplerBinding } = samplerBindings(sampler);
      return [
        `@group(${group}) @binding(${textureBinding}) var ${sampler.identifier}: texture_${TEXTURES[sampler.dimension]}<f32>;`,
        `@group(${group}) @binding(${samplerBinding}) var ${sampler.stateIdentifier}: sampler;`,
      ];
    });
    const binding = `@group(${CONSTANT_BINDING.group}) @binding(${CONSTANT_BINDING.binding}) var<uniform> constants: ${buffer};`;
    return paragraphs([
      HEADER,
      stages.some(({ shader }) => mayFailUniformityAnalysis(shader)) && 'diagnostic(off, derivative_uniformity);',
      members.length > 0 && braced(`struct ${buffer}`, members),
      [...(members.length > 0 ? [binding] : []), ...textures].join('\n'),
      ...this.#interface,
      ...this.sections.structs,
      this.sections.globals.join('\n'),
      ...this.sections.functions,
    ]);
  }

  protected typeText(type: Type): string {
    switch (type.kind) {
      case 'scalar':
        return SCALARS[type.scalar];
      case 'vector':
        return `vec${type.size}${VECTOR_ENDINGS[type.scalar]}`;
      case 'matrix':
        return `mat${type.columns}x${type.rows}f`;
      case 'array':
        return `array<${this.typeText(type.element)}, ${type.length}>`;
      case 'struct':
        return this.structName(type);
      case 'sampler':
        return `texture_${TEXTURES[type.dimension ?? '2D']}<f32>`;
    }
  }

  protected structDeclaration(type: StructType, name: string): string {
    const members = type.members.map((member, i) => `${memberNames(type)[i]}: ${this.typeText(member.type)},`);
    return braced(`struct ${name}`, members);
  }

  protected globalDeclaration({ space, type, value }: Variable, name: string): string {
    const declared = `${space === 'constant' ? 'const' : 'var<private>'} ${name}: ${this.typeText(type)}`;
    return space === 'private' && isZero(value!) ? `${declared};` : `${declared} = ${this.code(value!).text};`;
  }

  protected localDeclaration(variable: Variable, name: string, value: Expression | Code | undefined): string {
    const mutable = this.usage.written.has(variable);
    if (!value || (mutable && 'kind' in value && this.isZeroAggregate(value)))
      return `var ${name}: ${this.typeText(variable.type)}`;
    return `${mutable ? 'var' : 'let'} ${name} = ${('kind' in value ? this.code(value) : value).text}`;
  }

  protected functionDeclaration({ parameters, returnType }: Signature, body: Block, name: string): string {
    this.#pointers = new Set(parameters.filter(({ direction }) => direction !== 'in'));
    const copies: string[] = [];
    const declared = parameters.map((parameter) => {
      const [local, type] = [this.claimLocal(parameter), this.typeText(parameter.type)];
      if (this.#pointers.has(parameter)) return `${local}: ptr<function, ${type}>`;
      if (parameter.type.kind === 'sampler') {
        return `${local}: ${type}, ${this.claimSamplerState(parameter, local)}: sampler`;
      }
      if (!this.usage.written.has(parameter)) return `${local}: ${type}`;
      // A parameter cannot be assigned to.
      const given = this.localNames.claim(`${local}In`, true);
      copies.push(`var ${local} = ${given};`);
      return `${given}: ${type}`;
    });
    const result = returnType ? ` -> ${this.typeText(returnType)}` : '';
    return braced(`fn ${name}(${declared.join(', ')})${result}`, [...copies, ...this.bodyLines(body)]);
  }

  #ioMember({ builtIn, location, centroid, name, type }: IoVariable, interpolated = false): string {
    const attribute = builtIn === 'depth' ? '@builtin(frag_depth)' : `@location(${location})`;
    return `${attribute}${interpolated && centroid ? ' @interpolate(perspective, centroid)' : ''} ${name}: ${this.typeText(type)},`;
  }

  #declareInterface(wanted: string, members: readonly string[]): string {
    const name = this.moduleNames.claim(wanted, true);
    this.#interface.push(braced(`struct ${name}`, members));
    return name;
  }

  #declareVaryings(variables: readonly IoVariable[]): void {
    const members = variables.filter(({ builtIn }) => !builtIn).map((io) => this.#ioMember(io, true));
    this.#varyings ||= this.#declareInterface('Varyings', [POSITION_MEMBER, ...members]);
  }

  protected entryDeclaration(body: Block): string {
    const { shader, inputs, outputs } = this.stage;
    const parameters: string[] = [];
    this.#pointers = new Set();
    let result: string;
    let inputType: string | undefined;
    if (shader.stage === 'vertex') {
      if (inputs.length > 0)
        inputType = this.#declareInterface(
          'VertexInput',
          inputs.map((io) => this.#ioMember(io)),
        );
      this.#declareVaryings(outputs);
      this.#outputType = this.#varyings;
      result = this.#outputType;
    } else {
      this.#declareVaryings(inputs);
      inputType = this.#varyings;
      this.#outputType =
        outputs.length > 1
          ? this.#declareInterface(
              'PixelOutput',
              outputs.map((io) => this.#ioMember(io)),
            )
          : '';
      result = this.#outputType || '@location(0) vec4f';
    }
    this.localNames.claim(this.#outputType);
    this.#inputName = this.localNames.claim(this.stage.inputName, true);
    if (inputType) parameters.push(`${this.#inputName}: ${inputType}`);
    if (inputs.some(({ builtIn }) => builtIn === 'frontFacing')) {
      this.#faceName = this.localNames.claim('frontFacing', true);
      parameters.push(`@builtin(front_facing) ${this.#faceName}: bool`);
    }
    const attribute = shader.stage === 'vertex' ? '@vertex' : '@fragment';
    return braced(
      `${attribute}\nfn ${this.program.entryPoints[shader.stage]}(${parameters.join(', ')}) -> ${result}`,
      this.blockLines(body),
    );
  }

  protected inputText({ builtIn, name }: IoVariable): string {
    if (builtIn === 'frontFacing') return this.#faceName;
    return `${this.#inputName}.${builtIn === 'pixelPosition' ? 'position.xy' : name}`;
  }

  protected override uniformText({ type }: Variable, identifier: string): string {
    return type.kind === 'sampler' ? identifier : `constants.${identifier}`;
  }

  /** WebGPU draws points one pixel wide, so a point size has nowhere to go. */
  protected emitLines({ values }: Emit): string[] {
    const codes = this.codes(values.filter((_, i) => this.stage.outputs[i]!.builtIn !== 'pointSize'));
    return [`return ${this.#outputType ? `${this.#outputType}(${listed(codes)})` : codes[0]!.text};`];
  }

  protected override conditionText(condition: Expression): string {
    return this.code(condition).text;
  }

  protected override fitsLoopHead(step: Block): boolean {
    return step.length <= 1 && super.fitsLoopHead(step);
  }

  protected override irregularLoopLines({ condition, body, step, repeatIf }: Loop): string[] {
    const test = condition ? [braced(`if ${this.code(unary('!', condition)).text}`, ['break;'])] : [];
    const repeat = (): string[] => (repeatIf ? [`break if ${this.code(unary('!', repeatIf)).text};`] : []);
    return [braced('loop', [...test, ...this.blockLines(body), braced('continuing', this.blockLines(step, repeat))])];
  }

  protected override code(node: Expression): Code {
    if (node.kind === 'variable' && this.#pointers.has(node.variable))
      return { text: `*${this.variableText(node.variable)}`, level: Level.unary };
    return super.code(node);
  }

  /** In `f(a < b, c > d)` WGSL would see a template. */
  protected override codes(expressions: readonly Expression[]): Code[] {
    return expressions.map((expression, i) => {
      const code = this.code(expression);
      const opens = i < expressions.length - 1 && code.level <= Level.comparison && code.text.includes(' < ');
      return opens ? primary(operand(code, Level.primary)) : code;
    });
  }

  #samplerCodes(sampler: Expression): Code[] {
    const texture = this.code(sampler);
    return [texture, primary(this.samplerStateName(sampler, texture.text))];
  }

  protected override argumentCodes(args: readonly Expression[]): Code[] {
    return this.codes(args).flatMap((code, i) =>
      args[i]!.type.kind === 'sampler' ? this.#samplerCodes(args[i]!) : code,
    );
  }

  protected override invokeCode({ callee, args }: Invoke): Code {
    const codes = this.codes(args).flatMap((code, i) => {
      if (callee.parameters[i]!.direction === 'in')
        return args[i]!.type.kind === 'sampler' ? this.#samplerCodes(args[i]!) : code;
      return primary(code.text.startsWith('*') ? code.text.slice(1) : `&${code.text}`);
    });
    return applied(this.names.get(callee)!, codes);
  }

  protected override binaryCode(node: Binary): Code {
    const [left, right] = this.codes(node.args) as [Code, Code];
    const { operator, type } = node;
    if (type.kind === 'vector' && (operator === '&&' || operator === '||'))
      return infix(left, operator === '&&' ? '&' : '|', right);
    if (operator === '<<' || operator === '>>')
      return infix(left, operator, applied(type.kind === 'vector' ? `vec${type.size}u` : 'u32', [right]));
    return super.binaryCode(node);
  }

  protected sampleCode({ mode, args }: Sample): Code {
    return applied(SAMPLE_FUNCTIONS[mode], this.argumentCodes(args));
  }

  protected intrinsicCode({ name, args, type }: IntrinsicCall): Code {
    if (name === 'textureSize' || name === 'levelCount') {
      const query = name === 'textureSize' ? 'textureDimensions' : 'textureNumLevels';
      return applied(this.typeText(type), [applied(query, this.codes(args))]);
    }
    if (name === 'fmod') return infix(this.code(args[0]!), '%', this.code(args[1]!));
    const weight = args[2];
    const scalarWeight = name === 'lerp' && weight?.kind === 'construct' && weight.args.length === 1;
    return applied(INTRINSICS[name] ?? name, this.codes(scalarWeight ? [args[0]!, args[1]!, weight.args[0]!] : args));
  }

  protected constructCode(node: Expression): Code {
    const type = this.typeText(node.type);
    if (this.isZeroAggregate(node)) return primary(`${type}()`);
    return node.type.kind === 'vector'
      ? applied(type, this.codes(node.args))
      : primary(`${type}(${listed(this.codes(node.args))})`);
  }

  protected convertCode({ type, args }: Expression): Code {
    const source = this.code(args[0]!);
    if (type.kind !== 'matrix') return applied(this.typeText(type), [source]);
    const cut = type.rows < (args[0]!.type as MatrixType).rows ? swizzleText(range(type.rows)) : '';
    return applied(
      this.typeText(type),
      range(type.columns).map((column) => suffixed(source, `[${column}]${cut}`)),
    );
  }

  protected selectCode({ args: [condition, accept, reject] }: Expression): Code {
    return applied('select', this.codes([reject!, accept!, condition!]));
  }
}

/** SPIR-V and MSL are made from WGSL too, each from one that is written for its own API's samplers. */
export function writeWgsl(program: LinkedProgram, gaps: SamplerGaps = SAMPLER_GAPS.wgsl): string {
  return new WgslWriter(program, RESERVED_IN_WGSL, Object.values(program.entryPoints)).write(gaps);
}
