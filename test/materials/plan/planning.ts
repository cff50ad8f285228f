import { MemoryFileSystem } from '../../../assets/files/memory-file-system.ts';
import { loadGame } from '../../../materials/game/load-game.ts';
import { completePass } from '../../../materials/plan/complete-pass.ts';
import { planMaterial } from '../../../materials/plan/plan-material.ts';
import { samplerUnitsOf } from '../../../materials/plan/sampler-units.ts';
import { parseVariant } from '../../../materials/plan/variant.ts';
import { compileProgram } from '../../../shadergen/compile.ts';

const FACES = ['px', 'nx', 'py', 'ny', 'pz', 'nz'];
const IMAGES = ['base', 'second', 'bump', 'depth', 'slopes', 'ramp', ...FACES];

/** Planning does not open images, so these are only names. */
const ART = {
  ...Object.fromEntries(IMAGES.map((name) => [`art/${name}.png`, ''])),
  'art/cubemaps.cs': `new CubemapData(Sky) { ${FACES.map((face, i) => `cubeFace[${i}] = "art/${face}";`).join(' ')} };`,
};

/** Plans the material `M` of a script in `art/`. */
export async function planScript(
  script,
  { dialect = 'tgea1.8', engineVersion, variant = 'shape', files = {}, ...options } = {},
) {
  const fileSystem = new MemoryFileSystem({
    ...ART,
    ...files,
    'art/materials.cs': `exec("./cubemaps.cs");\n${script}`,
  });
  const game = loadGame(fileSystem, {
    dialect,
    lighting: options.lighting,
    engineVersion,
    blendOps: Object.keys(options.blendOps ?? {}),
  });
  const chosen = parseVariant(variant, Object.keys(options.features ?? {}));
  return { game, ...(await planMaterial(game.find('M'), game, { ...options, variant: chosen })) };
}

export function planFields(fields, options) {
  return planScript(`new Material(M) { ${fields} };`, options);
}

export async function compilePass(planned, game, targets = ['wgsl']) {
  const { program, state } = planned;
  const fileOf = (field) => game.files.source(program.shader.fields[field].value.path);
  const sources =
    program.kind === 'generated'
      ? { vertex: program.vertex, pixel: program.pixel }
      : {
          vertex: fileOf('DXVertexShaderFile'),
          pixel: fileOf('DXPixelShaderFile'),
          samplerUnits: samplerUnitsOf(program.shader),
        };
  const engine = { dialect: game.dialect, generated: program.kind === 'generated' };
  const compiled = await compileProgram({ ...sources, targets, engine, alphaTest: state.alphaTest?.compare });
  if (!compiled.ok) throw new Error(compiled.diagnostics.map((d) => `${d.file}:${d.line}: ${d.message}`).join('\n'));
  return { compiled, ...completePass(planned, 'program', compiled.reflection, game.engine) };
}

export const rulesOf = ({ diagnostics }) => diagnostics.map(({ rule }) => rule);
export const notesOf = ({ notes }) => notes.map(({ kind, message }) => `${kind}: ${message}`).join('\n');
export const featuresOf = ({ passes }) => passes.map(({ program }) => program.features.join(' '));

/** A blend state whose colour and alpha agree. */
export function blending(srcFactor, dstFactor, operation = 'add') {
  const component = { srcFactor, dstFactor, operation };
  return { color: component, alpha: component };
}
