/**
 * Direct3D 9 matched a pixel shader's inputs to a vertex shader's outputs by semantic, whatever their order and width.
 * Today's APIs match by location or name and demand the same type, so we decide one list for both stages.
 */
import type { CheckedStage } from '../front-end.ts';
import { fail } from '../hlsl/errors.ts';
import { range } from '../ir/build.ts';
import { BOOL, FLOAT4, type FlatType, flatType } from '../ir/types.ts';
import { NameSet } from '../writers/names.ts';
import { RESERVED_IN_ANY_STRUCT } from '../writers/reserved.ts';
import type { Slot } from './semantics.ts';

export type BuiltIn = 'position' | 'pointSize' | 'pixelPosition' | 'frontFacing' | 'depth';

/** An input or output of a stage as a target declares it. */
export interface IoVariable {
  readonly semantic: string;
  readonly name: string;
  readonly type: FlatType;
  readonly builtIn: BuiltIn | undefined;
  /** -1 for a built-in. */
  readonly location: number;
  readonly centroid: boolean;
}

export interface Wiring {
  readonly inputs: readonly IoVariable[];
  readonly outputs: readonly IoVariable[];
}

export interface Stages<Item> {
  readonly vertex?: Item | undefined;
  readonly pixel?: Item | undefined;
}

/** WebGPU's default limit on attributes, and on values between the stages. */
const MAX_LOCATIONS = 16;

/** Where a lone shader keeps a semantic, so that two translated apart still fit together. Others count down from 15. */
const LONE_LOCATIONS = [...range(10).map((i) => `TEXCOORD${i}`), 'COLOR0', 'COLOR1', 'FOG0'];

function builtInVariable(semantic: string, builtIn: BuiltIn, type: FlatType): IoVariable {
  return { semantic, name: builtIn, type, builtIn, location: -1, centroid: false };
}

const POSITION = builtInVariable('POSITION0', 'position', FLOAT4);
const POINT_SIZE = builtInVariable('PSIZE0', 'pointSize', flatType('float', 1));
const DEPTH = builtInVariable('DEPTH0', 'depth', flatType('float', 1));
const PIXEL_INPUTS = [
  builtInVariable('VPOS0', 'pixelPosition', flatType('float', 2)),
  builtInVariable('VFACE0', 'frontFacing', BOOL),
];
const BUILT_IN_NAMES = [POSITION, POINT_SIZE, ...PIXEL_INPUTS].map(({ name }) => name);

/** One variable for each semantic, as wide as its widest use. */
function ioVariablesOf(slots: readonly Slot[], taken: readonly string[] = []): IoVariable[] {
  const names = new NameSet(RESERVED_IN_ANY_STRUCT, taken);
  return [...new Set(slots.map(({ semantic }) => semantic))].map((semantic, location) => {
    const uses = slots.filter((slot) => slot.semantic === semantic);
    if (location >= MAX_LOCATIONS) fail(`a stage can have at most ${MAX_LOCATIONS} inputs or outputs`, uses[0]!.span);
    const type = flatType('float', Math.max(...uses.map((slot) => slot.type.size)));
    return {
      semantic,
      name: names.claim(uses[0]!.name),
      type,
      builtIn: undefined,
      location,
      centroid: uses.some((slot) => slot.centroid),
    };
  });
}

function asLone(variables: readonly IoVariable[]): IoVariable[] {
  const free = range(MAX_LOCATIONS).filter(
    (location) => !variables.some(({ semantic }) => semantic === LONE_LOCATIONS[location]),
  );
  return variables
    .toSorted((a, b) => (a.semantic < b.semantic ? -1 : 1))
    .map((io) => {
      const location = LONE_LOCATIONS.includes(io.semantic) ? LONE_LOCATIONS.indexOf(io.semantic) : free.pop()!;
      return { ...io, name: io.semantic.toLowerCase(), type: FLOAT4, location };
    })
    .sort((a, b) => a.location - b.location);
}

const usedInputs = (stage: CheckedStage | undefined): Slot[] =>
  stage?.io.inputs.filter((slot) => stage.io.used.has(slot)) ?? [];
const usedOutputs = (stage: CheckedStage | undefined): Slot[] =>
  stage?.io.outputs.filter((slot) => stage.io.used.has(slot)) ?? [];
const present = (variables: readonly IoVariable[], slots: readonly Slot[]): IoVariable[] =>
  variables.filter((io) => slots.some((slot) => slot.semantic === io.semantic));
const without = (slots: readonly Slot[], variables: readonly IoVariable[]): Slot[] =>
  slots.filter((slot) => !variables.some((io) => io.semantic === slot.semantic));

/** The inputs of a pixel shader that its vertex shader never writes. */
export function unwrittenInputs({ vertex, pixel }: Stages<CheckedStage>): Slot[] {
  const written = new Set(usedOutputs(vertex).map(({ semantic }) => semantic));
  return vertex ? without(usedInputs(pixel), PIXEL_INPUTS).filter(({ semantic }) => !written.has(semantic)) : [];
}

/** With `bySemantic`, each stage keeps its own list, for an API that links as Direct3D 9 did. */
export function wireStages(stages: Stages<CheckedStage>, bySemantic: boolean): Record<keyof Stages<Wiring>, Wiring> {
  const { vertex, pixel } = stages;
  const given = without(usedOutputs(vertex), [POSITION, POINT_SIZE]);
  const wanted = without(usedInputs(pixel), PIXEL_INPUTS);
  let sent = ioVariablesOf(given, BUILT_IN_NAMES);
  let received = ioVariablesOf(wanted, BUILT_IN_NAMES);
  if (!bySemantic && vertex && pixel) {
    const unwritten = unwrittenInputs(stages);
    received = ioVariablesOf(
      wanted.filter((slot) => !unwritten.includes(slot)),
      BUILT_IN_NAMES,
    );
    sent = received;
  } else if (!bySemantic) [sent, received] = [asLone(sent), asLone(received)];

  const colors = ioVariablesOf(without(usedOutputs(pixel), [DEPTH]))
    .map((io) => ({
      ...io,
      name: io.semantic.toLowerCase(),
      location: Number(io.semantic.slice('COLOR'.length)),
    }))
    .sort((a, b) => a.location - b.location);
  return {
    vertex: {
      inputs: ioVariablesOf(usedInputs(vertex)),
      outputs: [POSITION, ...sent, ...present([POINT_SIZE], usedOutputs(vertex))],
    },
    pixel: {
      inputs: [...received, ...present(PIXEL_INPUTS, usedInputs(pixel))],
      outputs: [...colors, ...present([DEPTH], usedOutputs(pixel))],
    },
  };
}
