/**
 * In Direct3D 9 a sampler was any value that the compiler could trace to a register: it could be untyped, sit in a local,
 * a struct or an array, or be picked by a loop counter. Today's languages only pass typed ones down as arguments.
 *
 *     sampler map;  ... texCUBE(map, v)             ->     samplerCUBE map;
 *     sampler2D s = map;  ... tex2D(s, uv)          ->     tex2D(map, uv)
 *     tex2D(maps[i], uv)                            ->     i == 0 ? tex2D(maps_0, uv) : tex2D(maps_1, uv)
 */
import { fail } from '../hlsl/errors.ts';
import { binary, int, range, reference, select } from '../ir/build.ts';
import {
  forEachExpression,
  forEachNode,
  forEachStatement,
  shaderHas,
  someExpression,
  variablesWritten,
} from '../ir/inspect.ts';
import type { Expression, Sample, Shader, Signature, Variable } from '../ir/nodes.ts';
import { deepTypeMap, retype } from '../ir/retype.ts';
import { rewriteShader } from '../ir/rewrite.ts';
import { containsSampler, INT, type SamplerDimension, samplerType } from '../ir/types.ts';

const isSamplerUniform = (variable: Variable): boolean =>
  variable.space === 'uniform' && variable.type.kind === 'sampler';

/** The variables whose samplers may end up in a value; a function stands for its return value. */
function sourcesOf(expression: Expression): (Variable | Signature)[] {
  const sources: (Variable | Signature)[] = [];
  forEachNode(expression, (node) => {
    if (!containsSampler(node.type)) return;
    if (node.kind === 'variable') sources.push(node.variable);
    else if (node.kind === 'call') sources.push(node.callee);
  });
  return sources;
}

/** Which uniforms can reach each place that holds a sampler. */
class SamplerFlow {
  readonly samples: Sample[] = [];
  readonly #feeds = new Map<Variable | Signature, (Variable | Signature)[]>();

  constructor(shader: Shader) {
    for (const [signature, body] of shader.functions) {
      forEachStatement(body, (statement) => {
        if (statement.kind === 'declare' && statement.value) this.#flow(statement.value, [statement.variable]);
        else if (statement.kind === 'return' && statement.value) this.#flow(statement.value, [signature]);
        else if (statement.kind === 'assign' && containsSampler(statement.value.type))
          this.#flow(statement.value, sourcesOf(statement.target));
        else if (statement.kind === 'invoke') {
          this.#call(statement.callee, statement.args);
          if (statement.result) this.#feeds.set(statement.result, [statement.callee]);
        }
      });
      forEachExpression(body, (node) => {
        if (node.kind === 'call') this.#call(node.callee, node.args);
        else if (node.kind === 'sample') this.samples.push(node);
      });
    }
  }

  #flow(value: Expression, targets: readonly (Variable | Signature)[]): void {
    if (!containsSampler(value.type)) return;
    for (const target of targets) this.#feeds.set(target, [...(this.#feeds.get(target) ?? []), ...sourcesOf(value)]);
  }

  #call(callee: Signature, args: readonly Expression[]): void {
    for (const [i, parameter] of callee.parameters.entries()) {
      if (!containsSampler(parameter.type)) continue;
      this.#flow(args[i]!, [parameter]);
      if (parameter.direction !== 'in') this.#flow(reference(parameter), sourcesOf(args[i]!));
    }
  }

  /** Every variable on the way to a sample, uniforms included. */
  reaching(sample: Sample): Variable[] {
    const found = new Set(sourcesOf(sample.args[0]!));
    for (const one of found) for (const source of this.#feeds.get(one) ?? []) found.add(source);
    return [...found].filter((one) => 'space' in one);
  }
}

function inlineAliases(shader: Shader): Shader {
  const aliases = new Map<Variable, Expression>();
  const written = new Set([...shader.functions.values()].flatMap((body) => [...variablesWritten(body)]));
  return rewriteShader(shader, {
    expression: (node) => (node.kind === 'variable' ? aliases.get(node.variable) : undefined),
    statement(statement) {
      if (statement.kind !== 'declare' || statement.variable.type.kind !== 'sampler') return undefined;
      const { variable, value } = statement;
      if (value?.kind !== 'variable' || written.has(variable) || written.has(value.variable)) return undefined;
      aliases.set(variable, value);
      return [];
    },
  });
}

/** Whether every sampler is a uniform or a parameter, named directly. */
function isDirect(shader: Shader): boolean {
  const indirect = (node: Expression): boolean =>
    containsSampler(node.type) &&
    (node.kind !== 'variable' ||
      node.type.kind !== 'sampler' ||
      (node.variable.space !== 'uniform' && node.variable.direction !== 'in'));
  return [...shader.functions.values()].every(
    (body) =>
      !someExpression(body, indirect) &&
      ![...variablesWritten(body)].some((variable) => variable.type.kind === 'sampler'),
  );
}

/** Direct3D 9 has no 1D textures: `tex1D` reads a 2D one. */
const textureOf = (dimension: SamplerDimension): SamplerDimension => (dimension === '1D' ? '2D' : dimension);

function inferDimensions(shader: Shader): Shader {
  const flow = new SamplerFlow(shader);
  const dimensions = new Map<Variable, SamplerDimension>();
  for (const sample of flow.samples) {
    for (const variable of flow.reaching(sample)) {
      if (variable.type.kind !== 'sampler') continue;
      const earlier = dimensions.get(variable) ?? variable.type.dimension;
      if (earlier && textureOf(earlier) !== textureOf(sample.dimension)) {
        fail(`'${variable.name}' is read both as a sampler${earlier} and as a sampler${sample.dimension}`, sample.span);
      }
      if (!variable.type.dimension && earlier !== '2D') dimensions.set(variable, sample.dimension);
    }
  }
  if (dimensions.size === 0) return shader;
  return retype(shader, {
    type: (type) => type,
    variable: (one) => (dimensions.has(one) ? samplerType(dimensions.get(one)) : one.type),
  });
}

/** Makes every sampler that is not a uniform a number, and each sample a choice among the uniforms it may mean. */
export function replaceWithHandles(shader: Shader): Shader {
  const flow = new SamplerFlow(shader);
  const handles: Variable[] = [];
  const handleOf = (uniform: Variable): Expression =>
    int(handles.includes(uniform) ? handles.indexOf(uniform) : handles.push(uniform) - 1);
  const chosen = rewriteShader(shader, {
    enter(node, site) {
      if (node.kind === 'variable' && isSamplerUniform(node.variable)) return handleOf(node.variable);
      if (node.kind !== 'sample') return undefined;
      const fits = ({ type }: Variable): boolean =>
        type.kind === 'sampler' && textureOf(type.dimension ?? node.dimension) === textureOf(node.dimension);
      const uniforms = flow.reaching(node).filter((one) => isSamplerUniform(one) && fits(one));
      if (uniforms.length === 0) fail('this sampler is never given a value', node.span);
      const [which, ...rest] = node.args.map((arg) => site.expression(arg));
      const samples = (args: readonly Expression[]): Expression[] =>
        uniforms.map((uniform) => ({ ...node, args: [reference(uniform), ...args] }));
      if (uniforms.length === 1) return samples(rest)[0];
      const numbers = uniforms.map(handleOf);
      const position = positionIn(which!, numbers);
      const handle = site.share(position ?? { ...which!, type: INT }, 'samplerIndex');
      const tests = (position ? range(numbers.length).map(int) : numbers).map((number) => binary('==', handle, number));
      return samples(rest.map((arg) => site.share(arg, 'coordinate'))).reduceRight((others, one, i) =>
        select(tests[i]!, one, others),
      );
    },
  });
  const type = deepTypeMap((one) => (one.kind === 'sampler' ? INT : one));
  return retype(chosen, {
    type,
    variable: (variable) => (isSamplerUniform(variable) ? variable.type : type(variable.type)),
  });
}

/** The index, when `handle` picks from exactly these handles in this order. */
function positionIn(handle: Expression, numbers: readonly Expression[]): Expression | undefined {
  const [list, position] = handle.args;
  if (handle.kind !== 'index' || list?.kind !== 'construct' || list.args.length !== numbers.length) return undefined;
  const same = list.args.every(
    (arg, i) => arg.kind === 'literal' && numbers[i]!.kind === 'literal' && arg.value === numbers[i]!.value,
  );
  return same ? position : undefined;
}

/** For each variable that is sampled, the uniforms that it may stand for. */
export function uniformsSampled(shader: Shader): Map<Variable, Variable[]> {
  const flow = new SamplerFlow(shader);
  const found = new Map<Variable, Variable[]>();
  for (const sample of flow.samples) {
    const reaching = flow.reaching(sample);
    found.set(reaching[0]!, reaching.filter(isSamplerUniform));
  }
  return found;
}

export function resolveSamplers(shader: Shader): Shader {
  const isPlain = (node: Expression): boolean =>
    !containsSampler(node.type) ||
    (node.kind === 'variable' &&
      node.type.kind === 'sampler' &&
      isSamplerUniform(node.variable) &&
      !!node.type.dimension);
  if (!shaderHas(shader, (node) => !isPlain(node))) return shader;
  if (isDirect(shader)) return inferDimensions(shader);
  const inlined = inlineAliases(shader);
  return inferDimensions(isDirect(inlined) ? inlined : replaceWithHandles(inlined));
}
