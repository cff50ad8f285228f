/**
 * GLSL, one file for each stage, with plain uniforms under their own names.
 *
 * Direct3D's clip space has depth from 0 to 1 and OpenGL's from -1 to 1, so the vertex shader converts. Y is left alone:
 * the picture appears the right way up on the screen, where OpenGL counts rows from the bottom. So `ddy` changes sign,
 * and `VPOS` needs the uniform `targetHeight`. Version 1.20 is for the engine's own OpenGL path, which gave shaders
 * OpenGL's projection and its fixed vertex inputs: nothing is converted there.
 */
import { flatTypeOf, fromNumbers, unsplat } from '../../ir/build.ts';
import type {
  Binary,
  Block,
  Emit,
  Expression,
  Intrinsic,
  IntrinsicCall,
  Sample,
  Signature,
  Variable,
} from '../../ir/nodes.ts';
import type { SamplerDimension, StructType, Type } from '../../ir/types.ts';
import type { WiredStage } from '../../link/entry.ts';
import type { LinkedProgram } from '../../link/program.ts';
import type { BuiltIn, IoVariable } from '../../link/wiring.ts';
import { SAMPLER_GAPS } from '../../passes/sampler-states.ts';
import type { Stage } from '../../reflection.ts';
import { applied, type Code, conditional, prefixed, primary, swizzleText } from '../code.ts';
import { braced, listed } from '../code-writer.ts';
import { ColumnMajorWriter } from '../column-major-writer.ts';
import { HEADER, InexpressibleError, paragraphs } from '../module-writer.ts';
import { memberNames } from '../names.ts';
import { RESERVED_IN_GLSL } from '../reserved.ts';
import { type GlslVersion, lowerForGlsl } from './lower.ts';

const VECTOR_PREFIXES = { float: '', int: 'i', bool: 'b' } as const;
const TEXTURES: Readonly<Record<SamplerDimension, string>> = { '1D': '2D', '2D': '2D', '3D': '3D', CUBE: 'Cube' };
const INTRINSICS: Partial<Record<Intrinsic, string>> = {
  atan2: 'atan',
  ddx: 'dFdx',
  ddy: 'dFdy',
  frac: 'fract',
  lerp: 'mix',
  rsqrt: 'inversesqrt',
};
const COMPARISONS: Readonly<Record<string, string>> = {
  '<': 'lessThan',
  '<=': 'lessThanEqual',
  '>': 'greaterThan',
  '>=': 'greaterThanEqual',
  '==': 'equal',
  '!=': 'notEqual',
};
/** The arguments that may be scalars beside vectors, if all of them are. */
const SCALAR_ARGUMENTS: Partial<Record<Intrinsic, readonly number[]>> = {
  min: [1],
  max: [1],
  clamp: [1, 2],
  lerp: [2],
  step: [0],
  smoothstep: [0, 1],
};
const BUILT_INS: Readonly<Record<BuiltIn, string>> = {
  position: 'gl_Position',
  pointSize: 'gl_PointSize',
  pixelPosition: 'gl_FragCoord.xy',
  frontFacing: 'gl_FrontFacing',
  depth: 'gl_FragDepth',
};
const ENGINE_ATTRIBUTES: Readonly<Record<string, string>> = {
  POSITION0: 'gl_Vertex',
  NORMAL0: 'vec4(gl_Normal, 1.0)',
  COLOR0: 'gl_Color',
  COLOR1: 'gl_SecondaryColor',
  ...Object.fromEntries([0, 1, 2, 3, 4, 5, 6, 7].map((i) => [`TEXCOORD${i}`, `gl_MultiTexCoord${i}`])),
};

class GlslWriter extends ColumnMajorWriter {
  readonly #forEngine: boolean;
  #needsLodExtension = false;

  constructor(
    program: LinkedProgram,
    private readonly version: GlslVersion,
  ) {
    super(program, RESERVED_IN_GLSL, [...program.ioIdentifiers.values()]);
    this.#forEngine = version === '120';
  }

  write(stage: WiredStage): string {
    this.writeStage({ ...stage, shader: lowerForGlsl(stage.shader, this.version) });
    const uniforms = this.#uniformLines();
    const isEs = this.version === '300 es';
    const samplerTypes = new Set(this.#samplers().map(({ dimension }) => `sampler${TEXTURES[dimension]}`));
    return paragraphs([
      // The engine puts its own `#version 120` before the text.
      this.#forEngine ? HEADER : `#version ${this.version}\n${HEADER}`,
      this.#needsLodExtension && '#extension GL_ARB_shader_texture_lod : require',
      isEs && ['float', 'int', ...samplerTypes].map((type) => `precision highp ${type};`).join('\n'),
      ...this.sections.structs,
      uniforms.join('\n'),
      stage.inputs.flatMap((io) => this.#ioLine(io, 'in')).join('\n'),
      stage.outputs.flatMap((io) => this.#ioLine(io, 'out')).join('\n'),
      this.sections.globals.join('\n'),
      ...this.sections.functions,
    ]);
  }

  #samplers(): LinkedProgram['resources']['samplers'] {
    return this.program.resources.samplers.filter(({ stage }) => stage === this.stage.shader.stage);
  }

  #uniformLines(): string[] {
    const { stage } = this.stage.shader;
    const constants = this.program.resources.constants
      .filter(({ uses }) => (this.#forEngine ? uses.get(stage)?.allotment : uses.has(stage)))
      .map(({ identifier, initial, uses }) => {
        const { type } = uses.get(stage)!;
        const value = initial && this.version !== '300 es' ? ` = ${this.code(fromNumbers(type, initial)).text}` : '';
        return `uniform ${this.#declarator(type, identifier)}${value};`;
      });
    const samplers = this.#samplers().map(
      ({ dimension, identifier, unit }) => `uniform sampler${TEXTURES[dimension]} ${identifier}; // unit ${unit}`,
    );
    const flips = !this.#forEngine && this.stage.inputs.some(({ builtIn }) => builtIn === 'pixelPosition');
    return [...constants, ...(flips ? ['uniform float targetHeight;'] : []), ...samplers];
  }

  #ioLine(io: IoVariable, direction: 'in' | 'out'): string[] {
    if (io.builtIn) return [];
    const declarator = `${this.#declarator(io.type, this.program.ioIdentifiers.get(io)!)};`;
    const isVarying = (direction === 'out') === (this.stage.shader.stage === 'vertex');
    if (isVarying) return [`${io.centroid ? 'centroid ' : ''}${this.#forEngine ? 'varying' : direction} ${declarator}`];
    if (!this.#forEngine) return [`layout(location = ${io.location}) ${direction} ${declarator}`];
    return direction === 'in' && !ENGINE_ATTRIBUTES[io.semantic] ? [`attribute ${declarator}`] : [];
  }

  protected typeText(type: Type): string {
    switch (type.kind) {
      case 'scalar':
        return type.scalar;
      case 'vector':
        return `${VECTOR_PREFIXES[type.scalar]}vec${type.size}`;
      case 'matrix':
        return type.rows === type.columns ? `mat${type.rows}` : `mat${type.columns}x${type.rows}`;
      case 'array':
        return `${this.typeText(type.element)}[${type.length}]`;
      case 'struct':
        return this.structName(type);
      case 'sampler':
        return `sampler${TEXTURES[type.dimension ?? '2D']}`;
    }
  }

  #declarator(type: Type, name: string): string {
    return type.kind === 'array'
      ? `${this.typeText(type.element)} ${name}[${type.length}]`
      : `${this.typeText(type)} ${name}`;
  }

  protected structDeclaration(type: StructType, name: string): string {
    const members = type.members.map((member, i) => `${this.#declarator(member.type, memberNames(type)[i]!)};`);
    return braced(`struct ${name}`, members, '};');
  }

  protected globalDeclaration({ space, type, value }: Variable, name: string): string {
    return `${space === 'constant' ? 'const ' : ''}${this.#declarator(type, name)} = ${this.code(value!).text};`;
  }

  protected localDeclaration({ type }: Variable, name: string, value: Expression | Code | undefined): string {
    return this.#declarator(type, name) + (value ? ` = ${('kind' in value ? this.code(value) : value).text}` : '');
  }

  protected functionDeclaration({ parameters, returnType }: Signature, body: Block, name: string): string {
    const declared = parameters.map(
      (one) => (one.direction === 'in' ? '' : `${one.direction} `) + this.#declarator(one.type, this.claimLocal(one)),
    );
    return braced(
      `${returnType ? this.typeText(returnType) : 'void'} ${name}(${declared.join(', ')})`,
      this.bodyLines(body),
    );
  }

  protected entryDeclaration(body: Block): string {
    return braced('void main()', this.bodyLines(body));
  }

  protected inputText(io: IoVariable): string {
    if (io.builtIn === 'pixelPosition' && !this.#forEngine)
      return 'vec2(gl_FragCoord.x, targetHeight - gl_FragCoord.y)';
    if (io.builtIn) return BUILT_INS[io.builtIn];
    const fixed = this.#forEngine && this.stage.shader.stage === 'vertex' ? ENGINE_ATTRIBUTES[io.semantic] : undefined;
    if (!fixed) return this.program.ioIdentifiers.get(io)!;
    if (io.semantic === 'NORMAL0' && io.type.size === 3) return 'gl_Normal';
    return io.type.size === 4 ? fixed : fixed + swizzleText([0, 1, 2].slice(0, io.type.size));
  }

  #outputText(io: IoVariable): string {
    if (io.builtIn) return BUILT_INS[io.builtIn];
    if (!this.#forEngine || this.stage.shader.stage === 'vertex') return this.program.ioIdentifiers.get(io)!;
    return this.stage.outputs.some(({ location }) => location > 0) ? `gl_FragData[${io.location}]` : 'gl_FragColor';
  }

  protected emitLines({ values }: Emit): string[] {
    const lines = this.stage.outputs.map((io, i) => `${this.#outputText(io)} = ${this.code(values[i]!).text};`);
    if (this.stage.shader.stage === 'vertex' && !this.#forEngine)
      lines.splice(1, 0, 'gl_Position.z = 2.0 * gl_Position.z - gl_Position.w;');
    return [...lines, 'return;'];
  }

  protected override code(node: Expression): Code {
    if (
      this.#forEngine &&
      (node.kind === 'binary' || node.kind === 'unary') &&
      ['&', '|', '^', '<<', '>>', '~'].includes(node.operator)
    ) {
      throw new InexpressibleError(`GLSL 1.20 has no '${node.operator}'`);
    }
    if (node.kind === 'unary' && node.operator === '!' && node.type.kind === 'vector')
      return applied('not', this.codes(node.args));
    return super.code(node);
  }

  protected override binaryCode(node: Binary): Code {
    const comparison = node.type.kind === 'vector' ? COMPARISONS[node.operator] : undefined;
    return comparison ? applied(comparison, this.codes(node.args)) : super.binaryCode(node);
  }

  protected sampleCode({ mode, dimension, args }: Sample): Code {
    const ending = mode === 'lod' ? 'Lod' : mode === 'grad' ? 'Grad' : '';
    if (!this.#forEngine) return applied(`texture${ending}`, this.codes(args));
    this.#needsLodExtension ||= mode === 'grad' || (mode === 'lod' && this.stage.shader.stage === 'pixel');
    return applied(`texture${TEXTURES[dimension]}${ending}${mode === 'grad' ? 'ARB' : ''}`, this.codes(args));
  }

  protected intrinsicCode({ name, args, type }: IntrinsicCall): Code {
    if (name === 'textureSize')
      return applied(this.typeText(type), [applied(name, [this.code(args[0]!), primary('0')])]);
    if (name === 'saturate') return applied('clamp', [this.code(args[0]!), primary('0.0'), primary('1.0')]);
    const narrowed = SCALAR_ARGUMENTS[name];
    const narrows = narrowed?.every((i) => unsplat(args[i]!) !== args[i]);
    const code = applied(
      INTRINSICS[name] ?? name,
      this.codes(narrows ? args.map((arg, i) => (narrowed!.includes(i) ? unsplat(arg) : arg)) : args),
    );
    return name === 'ddy' && !this.#forEngine ? prefixed('-', code) : code;
  }

  protected constructCode(node: Expression): Code {
    const type = this.typeText(node.type);
    if (node.type.kind === 'matrix') return primary(`${type}(0.0)`);
    return node.type.kind === 'vector'
      ? applied(type, this.codes(node.args))
      : primary(`${type}(${listed(this.codes(node.args))})`);
  }

  protected convertCode({ type, args }: Expression): Code {
    return applied(this.typeText(type), this.codes(args));
  }

  protected selectCode(node: Expression): Code {
    const [condition, accept, reject] = this.codes(node.args) as [Code, Code, Code];
    return flatTypeOf(node.args[0]!).size > 1
      ? applied('mix', [reject, accept, condition])
      : conditional(condition, accept, reject);
  }
}

export function writeGlsl(program: LinkedProgram, version: GlslVersion): { stage: Stage; contents: string }[] {
  const gaps = SAMPLER_GAPS[version === '300 es' ? 'glsl' : 'glsl330'];
  return (version === '120' ? program.stagesFor('engine-gl') : program.stagesFor('modern', gaps)).map((stage) => ({
    stage: stage.shader.stage,
    contents: new GlslWriter(program, version).write(stage),
  }));
}
