/** Works out and checks what a stage takes and gives. */
import type { Overload } from '../hlsl/check/context.ts';
import { fail } from '../hlsl/errors.ts';
import type { Field } from '../hlsl/types.ts';
import { forEachExpression, forEachStatement, mentions, takesDerivative } from '../ir/inspect.ts';
import type { Shader } from '../ir/nodes.ts';
import type { StructType } from '../ir/types.ts';
import { countSet, type Mask, type WrittenOutputs } from '../passes/initialisation.ts';
import type { Stage } from '../reflection.ts';
import { isKnownSemantic, type Layout, layOut, type Slot, slotsOf } from './semantics.ts';

export interface StageInterface {
  /** By parameter; undefined where the parameter does not go that way. */
  readonly inputLayouts: readonly (Layout | undefined)[];
  readonly outputLayouts: readonly (Layout | undefined)[];
  readonly resultLayout: Layout | undefined;
  readonly inputs: readonly Slot[];
  readonly outputs: readonly Slot[];
  /** The inputs that are read and the outputs that are written. */
  readonly used: ReadonlySet<Slot>;
}

const PIXEL_OUTPUT = /^(COLOR[0-3]|DEPTH0)$/;

function outputFields({ parameters, result }: Overload): Field[] {
  return [...(result ? [result] : []), ...parameters.filter(({ variable }) => variable.direction !== 'in')];
}

/** Only a vertex shader gives a position. */
export function inferStage(entry: Overload): Stage {
  const outputs = outputFields(entry).flatMap((field) => slotsOf(layOut(field, undefined, 'output')));
  return outputs.every(({ semantic }) => PIXEL_OUTPUT.test(semantic)) ? 'pixel' : 'vertex';
}

function checkVertexInstructions(shader: Shader): void {
  for (const body of shader.functions.values()) {
    forEachStatement(
      body,
      (statement) => statement.kind === 'discard' && fail('a vertex shader cannot discard', statement.span!),
    );
    forEachExpression(body, (node) => {
      if (!takesDerivative(node)) return;
      if (node.kind === 'sample')
        fail('a vertex shader must give the mip level of a texture', node.span, {
          hint: `Use tex${node.dimension}lod.`,
        });
      if (node.kind === 'intrinsic') fail(`a vertex shader has no '${node.name}'`, node.span!);
    });
  }
}

function checkOutputs(stage: Stage, { outputs, used }: StageInterface, entry: Overload): void {
  const where = entry.signature.span!;
  for (const [i, { semantic, type, name, span }] of outputs.entries()) {
    if (outputs.findIndex((other) => other.semantic === semantic) < i)
      fail(`two outputs have the semantic ${semantic}`, span);
    const allowed =
      stage === 'pixel' ? PIXEL_OUTPUT.test(semantic) : isKnownSemantic(semantic) && !semantic.startsWith('V');
    if (!allowed) fail(`${semantic} is not an output of a ${stage} shader`, span);
    const size =
      semantic === 'DEPTH0' || semantic === 'PSIZE0'
        ? 1
        : stage === 'pixel' || semantic === 'POSITION0'
          ? 4
          : type.size;
    if (type.size !== size && (stage === 'pixel' || semantic !== 'DEPTH0')) {
      fail(`'${name}' is ${semantic}, which must have ${size === 1 ? 'one component' : 'four components'}`, span);
    }
  }
  const targets = outputs.filter(({ semantic }) => stage === 'pixel' && semantic.startsWith('COLOR'));
  const pastGap = targets.find(({ semantic }) => Number(semantic.at(-1)) >= targets.length);
  if (pastGap) fail('render targets must count up from COLOR0 without a gap', pastGap.span);
  const required = stage === 'vertex' ? 'POSITION0' : 'COLOR0';
  if (!outputs.some((slot) => slot.semantic === required && used.has(slot)))
    fail(`a ${stage} shader must write ${required}`, where);
}

function checkInputs(stage: Stage, { inputs, used }: StageInterface): void {
  for (const { semantic, span } of inputs.filter((slot) => used.has(slot))) {
    const wrongStage = stage === 'pixel' ? semantic === 'POSITION0' : semantic.startsWith('V');
    if (!wrongStage && isKnownSemantic(semantic)) continue;
    fail(`${semantic} is not an input of a ${stage} shader`, span, {
      hint: semantic === 'POSITION0' ? 'VPOS gives the position of the pixel.' : undefined,
    });
  }
}

/** Every `Struct.member` that the code mentions. */
function membersMentioned(shader: Shader): Set<string> {
  const members = new Set<string>();
  for (const body of shader.functions.values()) {
    forEachExpression(body, (node) => {
      if (node.kind !== 'member') return;
      const struct = node.args[0]!.type as StructType;
      members.add(`${struct.name}.${struct.members[node.index]!.name}`);
    });
  }
  return members;
}

export function describeInterface(shader: Shader, entry: Overload, written: WrittenOutputs): StageInterface {
  const { stage } = shader;
  const layouts = (direction: 'input' | 'output', except: 'in' | 'out'): (Layout | undefined)[] =>
    entry.parameters.map((one) => (one.variable.direction === except ? undefined : layOut(one, stage, direction)));
  const [inputLayouts, outputLayouts] = [layouts('input', 'out'), layouts('output', 'in')];
  const resultLayout = entry.result && layOut(entry.result, stage, 'output');
  const slots = (layout: Layout | undefined): Slot[] => (layout ? slotsOf(layout) : []);
  const outputs = [resultLayout, ...outputLayouts].flatMap(slots);

  const used = new Set<Slot>();
  const noteWritten = (layout: Layout | undefined, mask: Mask | undefined): void => {
    for (const slot of slots(layout)) {
      const count = mask === undefined ? slot.type.size : countSet(mask, slot.offsets);
      if (count > 0) used.add(slot);
      const mustBeWhole = stage === 'pixel' || slot.semantic === 'POSITION0' || layout === resultLayout;
      if (count > 0 && count < slot.type.size && mustBeWhole)
        fail(`only part of the output '${slot.name}' is set`, written.span ?? slot.span);
    }
  };
  noteWritten(resultLayout, written.returned);
  const members = membersMentioned(shader);
  for (const { path } of outputs) for (const step of path) members.add(step);
  for (const [i, parameter] of shader.entry.parameters.entries()) {
    noteWritten(outputLayouts[i], written.parameters.get(parameter));
    if (parameter.direction === 'in' && !mentions(shader.functions.get(shader.entry)!, parameter)) continue;
    for (const slot of slots(inputLayouts[i])) if (slot.path.every((step) => members.has(step))) used.add(slot);
  }

  const result = { inputLayouts, outputLayouts, resultLayout, inputs: inputLayouts.flatMap(slots), outputs, used };
  checkOutputs(stage, result, entry);
  checkInputs(stage, result);
  if (stage === 'vertex') checkVertexInstructions(shader);
  return result;
}
