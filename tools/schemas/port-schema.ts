// The JSON Schema of port.json, whose types are in gfx/core/port/format.ts. Objects are open: later versions may add fields.

import { PORT_FORMAT_VERSION } from '../../gfx/core/port/format.ts';
import { BLEND_FACTORS, BLEND_OPERATIONS } from '../../materials/config/settings.ts';
import { DIALECTS, LIGHTINGS } from '../../shadergen/engine/dialect.ts';
import { TARGETS } from '../../shadergen/program.ts';

type Properties = Record<string, object>;

const string = { type: 'string' };
const boolean = { type: 'boolean' };
const number = { type: 'number' };
const count = { type: 'integer', minimum: 0 };
const oneOf = (...values: readonly unknown[]): object => ({ enum: values });
const ref = (name: string): object => ({ $ref: `#/definitions/${name}` });
const orNull = (schema: object): object => ({ anyOf: [{ type: 'null' }, schema] });
const recordOf = (schema: object): object => ({ type: 'object', additionalProperties: schema });
const about = (description: string, schema: object): object => ({ description, ...schema });

function listOf(items: object, length?: number): object {
  return { type: 'array', items, ...(length && { minItems: length, maxItems: length }) };
}

function objectOf(required: Properties, optional: Properties = {}): object {
  return { type: 'object', required: Object.keys(required), properties: { ...required, ...optional } };
}

const addressMode = oneOf('repeat', 'mirror-repeat', 'clamp-to-edge', 'border', 'mirror-once');
const emulatedAddress = oneOf('border', 'mirror-once');
const stages = listOf(oneOf('vertex', 'pixel'));
const blend = orNull(objectOf({ color: ref('blendComponent'), alpha: ref('blendComponent') }));
const bin = oneOf('opaque', 'refract', 'translucent');
const textureSlot = { sampler: string, unit: count, state: ref('samplerState') };

const definitions: Properties = {
  path: about('Relative to port.json, with forward slashes.', {
    type: 'string',
    pattern: '^\\.?\\w[\\w.-]*(/\\w[\\w.-]*)*$',
  }),
  compare: oneOf('never', 'less', 'equal', 'less-equal', 'greater', 'not-equal', 'greater-equal', 'always'),
  stencilOperation: oneOf(
    ...['keep', 'zero', 'replace', 'invert'],
    ...['increment-clamp', 'decrement-clamp', 'increment-wrap', 'decrement-wrap'],
  ),
  blendComponent: objectOf(
    {},
    { operation: oneOf(...BLEND_OPERATIONS), srcFactor: oneOf(...BLEND_FACTORS), dstFactor: oneOf(...BLEND_FACTORS) },
  ),
  renderState: objectOf({
    blend,
    alphaTest: orNull(objectOf({ compare: ref('compare'), ref: { ...count, maximum: 255 } })),
    writeMask: about('GPUColorWrite bits.', { ...count, maximum: 15 }),
    cullMode: oneOf('none', 'front', 'back'),
    frontFace: oneOf('cw'),
    depthWrite: boolean,
    depthCompare: ref('compare'),
    depthBias: about('In steps of a 24-bit depth buffer.', number),
    depthBiasSlopeScale: number,
    stencil: orNull(
      objectOf({
        compare: ref('compare'),
        failOp: ref('stencilOperation'),
        depthFailOp: ref('stencilOperation'),
        passOp: ref('stencilOperation'),
        ref: count,
        readMask: count,
        writeMask: count,
      }),
    ),
  }),
  samplerState: objectOf({
    addressModeU: addressMode,
    addressModeV: addressMode,
    addressModeW: addressMode,
    magFilter: oneOf('nearest', 'linear'),
    minFilter: oneOf('nearest', 'linear'),
    mipmapFilter: oneOf('nearest', 'linear', 'none'),
    lodBias: number,
    maxAnisotropy: count,
  }),
  texture: {
    oneOf: [
      objectOf({ kind: oneOf('file'), path: ref('path'), ...textureSlot }),
      objectOf({
        kind: oneOf('cube'),
        faces: about('+X, -X, +Y, -Y, +Z, -Z.', listOf(ref('path'), 6)),
        ...textureSlot,
      }),
      objectOf({ kind: oneOf('special', 'missing'), name: string, ...textureSlot }),
    ],
  },
  cubemap: {
    oneOf: [
      objectOf({ kind: oneOf('cube'), faces: about('+X, -X, +Y, -Y, +Z, -Z.', listOf(ref('path'), 6)) }),
      objectOf({ kind: oneOf('file'), path: about('One file that holds all faces.', ref('path')) }),
      objectOf({ kind: oneOf('special'), name: string }),
    ],
  },
  animation: objectOf({
    flags: about('Scroll 1, rotate 2, wave 4, scale 8, sequence 16.', { type: 'integer' }),
    scrollDir: listOf(number, 2),
    scrollSpeed: number,
    rotPivotOffset: listOf(number, 2),
    rotSpeed: number,
    waveType: oneOf('sin', 'triangle', 'square'),
    waveFreq: number,
    waveAmp: number,
    sequenceFramePerSec: number,
    sequenceSegmentSize: number,
  }),
  pass: objectOf(
    {
      program: about('A key of programs.', string),
      state: ref('renderState'),
      textures: listOf(ref('texture')),
      constants: about("Values that the material gives, by the constant's identifier.", recordOf(listOf(number))),
      animation: orNull(ref('animation')),
      glow: boolean,
    },
    {
      bin: about("In place of the material's bin.", bin),
      fading: about(
        'The state of an opaque pass while its object fades out.',
        objectOf({ blend, depthWrite: boolean }),
      ),
    },
  ),
  material: objectOf(
    {
      name: string,
      class: oneOf('Material', 'CustomMaterial'),
      mapTo: orNull(string),
      bin,
      passes: about('Of the first variant asked for.', listOf(ref('pass'))),
      variants: about('The passes of the other variants.', recordOf(listOf(ref('pass')))),
      dynamicFields: recordOf(string),
    },
    {
      castsShadow: about('Present if it casts no shadow.', oneOf(false)),
      variant: about('The name of the first variant.', string),
    },
  ),
  attribute: objectOf({ semantic: string, location: count, name: string, type: string, identifier: string }),
  constant: objectOf(
    {
      name: string,
      identifier: string,
      type: string,
      stages,
      register: count,
      group: count,
      binding: count,
      offset: count,
      scalar: oneOf('float', 'int', 'bool'),
      rows: count,
      columns: count,
      matrix: boolean,
      elements: count,
      arrayStride: count,
    },
    { rowMajor: oneOf(true), default: listOf(number), engine: about('The engine constant that feeds it.', string) },
  ),
  sampler: objectOf(
    {
      name: string,
      identifier: string,
      type: oneOf('sampler1D', 'sampler2D', 'sampler3D', 'samplerCUBE'),
      dimension: oneOf('2d', '3d', 'cube'),
      stages,
      unit: count,
      register: count,
      group: count,
      textureBinding: count,
      samplerBinding: count,
    },
    { emulated: ref('emulatedSampling') },
  ),
  emulatedSampling: about(
    'The state that is compiled into the program, in the targets whose samplers lack it.',
    objectOf(
      {},
      {
        addressModeU: emulatedAddress,
        addressModeV: emulatedAddress,
        addressModeW: emulatedAddress,
        lodBias: number,
        magFilter: oneOf('nearest', 'linear'),
        minFilter: oneOf('nearest', 'linear'),
        mipmapFilter: oneOf('none', 'nearest', 'linear'),
      },
    ),
  ),
  reflection: objectOf(
    {
      entryPoints: objectOf({ vertex: orNull(string), pixel: orNull(string) }),
      attributes: listOf(ref('attribute')),
      constants: listOf(ref('constant')),
      constantBufferSize: count,
      samplers: listOf(ref('sampler')),
      colorOutputs: listOf(count),
      writesDepth: boolean,
      unused: listOf(string),
    },
    { alphaTest: ref('compare') },
  ),
  program: objectOf({
    outputs: { ...recordOf(listOf(ref('path'))), propertyNames: oneOf(...TARGETS) },
    reflection: ref('reflection'),
  }),
};

export const PORT_SCHEMA: object = {
  $schema: 'http://json-schema.org/draft-07/schema#',
  title: 'port.json',
  ...objectOf(
    {
      formatVersion: oneOf(PORT_FORMAT_VERSION),
      dialect: oneOf(...DIALECTS),
      materials: listOf(ref('material')),
      mappings: about('By lower-case mapTo, the name of the material that the engine used.', recordOf(string)),
      shaders: about('Program ids by ShaderData name.', recordOf(string)),
      programs: recordOf(ref('program')),
    },
    {
      engineVersion: string,
      cubemaps: about('By CubemapData name.', recordOf(ref('cubemap'))),
      lighting: oneOf(...LIGHTINGS),
    },
  ),
  definitions,
};
