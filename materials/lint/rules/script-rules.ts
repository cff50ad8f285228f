import type { RuleTable } from './rule.ts';

export const MATERIAL_RULES = {
  'unknown-field': {
    summary: 'A field is a near miss of a real one, or belongs to another class or engine version',
    explanation: `The engine takes any unknown name for a dynamic field, without a word. A name is left alone if it is like no
      real field, or if a script reads it, a uniform or a feature template has it, the C++ adds it, or the config lists
      it under \`lint.fields\`. It is a notice where the right field would change nothing, or where a field of another
      engine has no equal in this one.`,
    example: ['samplersStates[1] = SamplerClampLinear;', 'samplerStates[1] = SamplerClampLinear;'],
    fix: 'Writes the field that was probably meant. Unsafe.',
  },
  'bad-value': {
    summary: 'A label, number, index or range is not read as its author meant',
    explanation: `The engine's setters never fail. An unknown label gives the first of its list and not the default, a
      fraction is cut to a whole number, a comma ends a value, and an index out of range is dropped.`,
    example: ['alphaRef = 0.5;', 'alphaRef = 128;'],
    fix: 'Corrects a label. Safe where the engine read it rightly by luck, else unsafe.',
  },
  'blend-op-field': {
    summary: '`BlendOp` is written for `translucentBlendOp` on a Material',
    explanation:
      "The engine's own manual does this. The engine ignored it; a port honours only the manual's `AddAlpha`.",
    example: ['BlendOp = AddAlpha;', 'translucentBlendOp = AddAlpha;'],
    fix: 'Renames the field, unless `translucentBlendOp` is set too. Safe for `AddAlpha`; any other value changes the picture.',
  },
  'blend-op-sub': {
    summary: 'The blend op `Sub` does not subtract',
    explanation: 'The engine drew it as `LerpAlpha`. For true subtraction in a port, define `Sub` under `blendOps`.',
  },
  'blend-op-override': {
    summary: 'On a CustomMaterial, `blendOp` overrides `translucentBlendOp`',
    explanation: 'Up to TGEA 1.7 it did so even at its default, which is `Add`.',
  },
  'unresolved-reference': {
    summary: 'A field or a parent names an object that does not exist, is of another class, or comes too late',
    fix: 'Writes the name of the one definition that is spelled nearly so. Unsafe.',
  },
  'level-material': {
    summary: 'A level, a prefab or a datablock names a material or a cube map that no script defines',
    explanation: `The engine draws its orange warning material, or nothing. These are checked: \`material\` of a ConvexShape,
      DecalData, DecalRoad, GroundCover, GroundPlane, PxCloth, RenderMeshExample or SkyBox, the three materials of a
      MeshRoad, \`ribbonMaterial\`, \`coronaMaterial\`, \`moonMat\`, \`nightCubemap\`, the \`cubemap\` of water and the
      \`materialName\` of a GuiMaterialCtrl. In TGEA they are the \`surfMaterial\` of a WaterBlock and the \`materialName\` of
      an AtlasInstance. A name that a script computes is not checked. It is a notice where the object has that part
      switched off, where nothing uses the datablock, or where a compiled script may define the name.`,
    example: [
      'new DecalRoad() { material = "road_01"; }; // the mapTo',
      'new DecalRoad() { material = "RoadMaterial"; };',
    ],
  },
  'missing-file': {
    summary: 'A texture, shader or include does not exist, or lies outside the game',
    fix: 'Where both OpenGL files of a ShaderData are absent, as for `twin-missing`. Unsafe.',
  },
  'path-case': {
    summary: 'A path differs from the file in letter case',
    explanation: `Windows finds the file, and so does a port, so this is a notice. Make it a warning in the config if the game's
      own files are read on Linux or from a web server.`,
    example: ['#include "ShdrConsts.h"', '#include "shdrConsts.h"'],
    fix: 'Changes the letters, where the path is one string. Safe.',
  },
  'duplicate-mapping': {
    summary: 'Two materials are mapped to one texture name',
    explanation: `Only one is drawn. An heir that sets no \`mapTo\` takes over that of its parent. It is a notice if the two look
      the same, if no model uses the name, or if the loser sets no \`mapTo\` and is used by its own name.`,
  },
  'stage-gap': {
    summary: 'A stage is never drawn, because an earlier one is empty',
    explanation: 'The engine counts the stages that are in use, and then builds that many from the first on.',
    example: ['baseTex[0] = "rock";\nbaseTex[2] = "moss";', 'baseTex[0] = "rock";\nbaseTex[1] = "moss";'],
  },
  'stage-animation': { summary: 'A later stage has an animation of its own, but TGEA moved all stages as the first' },
  'state-group-undefined': {
    summary: "A material's state block sets fields of a group without its `...Defined` flag",
    explanation: `A CustomMaterial ignores the whole group. A flag that is set to false is taken as meant. A PostEffect and the
      engine's own code use all of a block, so their blocks are not checked. A block that nothing uses gives a notice.`,
    example: ['zWriteEnable = false;', 'zDefined = true;\nzWriteEnable = false;'],
    fix: 'Adds the flag. Unsafe.',
  },
  'fallback-cycle': { summary: 'A chain of `fallback` leads back to itself' },
  'translucent-no-alpha': {
    summary: 'A material blends by alpha, but its base texture has none',
    explanation: `It is drawn as if opaque, but is sorted as translucent and writes no depth. TGEA finds a JPEG before a PNG of
      the same name, which is a common cause. Otherwise \`AddAlpha\` is no fault, since it adds the texture and still fades
      with the object, and a material that writes depth gives a notice.`,
  },
  'translucent-cubemap': {
    summary: "A reflection fades with the material's alpha",
    explanation:
      'The cube map is scaled by the alpha of the base texture. A CustomMaterial can keep it at full strength.',
  },
  'translucent-interior': {
    summary: 'A material of an interior is translucent',
    explanation: `TGEA supported translucency on shapes only. A script does not say where a Material is used, so give
      \`--variant interior\` to check. A CustomMaterial that takes \`$lightmap\` or \`$normmap\` is always checked.`,
  },
} satisfies RuleTable;

export const LOADING_RULES = {
  'script-syntax': { summary: 'A script has a syntax error, for which the engine rejected the whole file' },
  'script-declaration': { summary: 'A declaration has no name, is skipped, or replaces an earlier one' },
  'script-exec': {
    summary: 'An `exec` names a script that is absent, unknown or outside the game',
    explanation: 'To `lint` an absent script is a notice, unless its name speaks of materials or shaders.',
  },
  'script-unknown-value': {
    summary: 'A value depends on the running game',
    explanation: 'Give the globals that it reads under `variables` in the config. To `lint` this is only a notice.',
  },
  'script-unknown-condition': { summary: 'A declaration depends on a condition that only the running game decides' },
  'script-limit': { summary: 'A script goes past a limit of the parser or the evaluator' },
  'script-compiled': { summary: 'A script exists only as a compiled `.dso`' },
  'script-foreign': {
    summary: 'A `.cs` file is not TorqueScript, an archive is not opened, or JSON holds something that cannot be used',
  },
  'no-scripts': { summary: 'The folder holds no TorqueScript' },
  'no-definitions': { summary: 'The scripts define no material and no shader' },
  'game-root': { summary: 'The folder is only a part of a game' },
  'path-ambiguous': { summary: 'Two files differ only in letter case' },
  'zip-overlap': { summary: 'A file lies both in a zip and loose, so one of them is hidden' },
  'code-page': { summary: 'Files that are not Unicode are read in a code page that was detected, or do not fit it' },
  'broken-texture': { summary: 'An image is empty, damaged, too large or in a format that is not read' },
  'file-limit': { summary: 'A file is too large, or a folder too deep' },
  'file-refused': {
    summary: "A link or a zip's entry leads out of the game or in a cycle, or a file is no ordinary one",
  },
  'file-unreadable': { summary: 'The system would not give a file, or a zip or one of its entries cannot be read' },
  'feature-template': { summary: 'A feature template of the config has a fault' },
  'unused-suppression': {
    summary: 'A `retorque-ignore` comment silences nothing, or names no rule',
    fix: 'Removes the comment. Unsafe, since a run with other flags may need it.',
  },
} satisfies RuleTable;
