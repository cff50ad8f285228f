import type { RuleTable } from './rule.ts';

/** Reported about a run itself, or by other commands. The config cannot change them. */
export const OTHER_RULES = {
  'cannot-run': { summary: 'The command could not run' },
  config: { summary: '`retorque.config.json` has a fault' },
  'internal-error': { summary: 'retorque itself failed on one program' },
  'fix-failed': { summary: 'A round of fixes was dropped, because it broke a file or did not settle' },
  'dialect-changed': { summary: 'Fixes gave a TGEA 1.7 game files or fields by which it now reads as TGEA 1.8' },
  'fixed-function-stage': { summary: 'A ShaderData has no pixel shader, so a port gives the vertex colour' },
  'target-limit': { summary: 'A target cannot express all of a program' },
  'invalid-output': { summary: 'A validator refused generated code' },
  'validator-missing': { summary: 'A tool that `--validate` uses was not found' },
  'output-edited': { summary: 'A file in the output folder was changed by someone else' },
  'pack-missing-entry': { summary: 'A pack does not hold a program that is needed' },
  'pack-stale': { summary: 'A shader has changed since its pack was written' },
  'no-material': { summary: 'The preview was asked for a material that the game does not have' },
  'not-ported': { summary: 'The preview cannot show a material, because its port failed' },
  'render-failed': { summary: 'A material could not be drawn' },
  'blank-picture': { summary: 'A material is drawn all black, or not at all' },
  'stand-in': { summary: "A picture uses made-up values for what the game's code gave" },
  'empty-material': { summary: 'A material has no passes' },
  'missing-texture': { summary: 'A placeholder is drawn for a texture that the game lacks' },
  'broken-texture': { summary: 'An image cannot be decoded' },
  'texture-shape': { summary: 'A texture is not of the kind that its sampler takes' },
  'cube-face-size': { summary: 'The faces of a cube map differ in size' },
  'approximated-sampler': { summary: 'A sampler state has no equal in WebGPU' },
  'device-lost': { summary: 'The WebGPU device was lost' },
} satisfies RuleTable;
