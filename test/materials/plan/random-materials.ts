import fc from 'fast-check';
import { DIALECTS } from '../../../shadergen/engine/dialect.ts';
import { ENGINES } from '../../../shadergen/engine/engines.ts';
import { FEATURE_NAMES } from '../../../shadergen/features/declaration.ts';

/** `#` stands for the stage. A field that the dialect lacks is a harmless dynamic one. */
const STAGE_FIELDS = [
  ...['baseTex', 'bumpTex', 'detailTex', 'overlayMap', 'specularMap', 'detailNormalMap'].map(
    (f) => `${f}[#] = "base";`,
  ),
  ...['pixelSpecular', 'vertColor', 'subSurface', 'glow'].map((field) => `${field}[#] = true;`),
  'animFlags[#] = $scroll;',
  'colorMultiply[#] = "1 0 0 0.5";',
  'exposure[#] = 2;',
  'parallaxScale[#] = 0.1;',
  'minnaertConstant[#] = 1.5;',
  'cellLayout[#] = "2 2"; cellSize[#] = 8;',
];

/** Each of these shuts lighting out, so they are kept rare. */
const UNLIT_FIELDS = ['emissive[#] = true;', 'lightMap[#] = "base";', 'toneMap[#] = "base";', 'vertLit[#] = true;'];
const MATERIAL_FIELDS = ['cubemap = Sky;', 'translucent = true;', 'translucentZWrite = true;', 'alphaTest = true;'];

const someOf = (items, oneIn) =>
  fc.tuple(...items.map(() => fc.nat(oneIn - 1))).map((draws) => items.filter((_, i) => draws[i] === oneIn - 1));

const stage = fc.tuple(someOf(STAGE_FIELDS, 2), someOf(UNLIT_FIELDS, 5)).map((lists) => lists.flat().join(' '));

/** The fields of a Material, with an engine and a variant to plan it for. */
export const randomMaterial = fc.noBias(
  fc
    .record({
      dialect: fc.constantFrom(...DIALECTS, 't3d', 't3d'),
      age: fc.nat(ENGINES.length * 100),
      lighting: fc.constantFrom('basic', 'advanced', 'advanced'),
      variant: fc
        .tuple(
          fc.constantFrom('shape', 'shape', 'interior', 'outdoor'),
          fc.constantFrom('', '', '', '', '-light1', '-light2'),
          someOf(
            [...FEATURE_NAMES, 'uv2', 'color'].map((name) => `-no${name}`),
            12,
          ),
        )
        .map((parts) => parts.flat().join('')),
      fields: fc
        .tuple(fc.array(stage, { minLength: 1, maxLength: 2 }), someOf(MATERIAL_FIELDS, 2))
        .map(([stages, rest]) => [...stages.map((text, i) => text.replaceAll('#', String(i))), ...rest].join(' ')),
    })
    .map(({ age, ...material }) => {
      const rows = ENGINES.filter(({ dialect }) => dialect === material.dialect);
      return { ...material, engineVersion: rows[age % rows.length].version };
    }),
);
