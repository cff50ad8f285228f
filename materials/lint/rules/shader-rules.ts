import type { RuleTable } from './rule.ts';

export const SHADER_RULES = {
  'constant-name': {
    summary: 'A uniform stands for an engine constant under another name',
    explanation: `Up to TGEA 1.7 the engine wrote constants to registers and ignored names. From 1.8 it looks up names and
      ignores registers, so the uniform gets no value and no error: water turns black. The constant is known by its
      register macro, by an older name in any register, or by a bare register where the material system filled that.
      It is an error where a material is drawn wrongly now, a warning in a TGEA 1.7 game or where the evidence is
      weaker, and a notice if the uniform is not used.`,
    example: ['uniform float3 lightVec : register(C21)', 'uniform float3 inLightVec : register(C21)'],
    fix: `Renames it, in the GLSL twin too. Unsafe if its name is that of another engine constant, or if the evidence
      is weak and C++ may feed it under its present name; else safe.`,
  },
  'constant-type': {
    summary: 'An engine constant is declared with a type that cannot hold it',
    explanation: `A \`float3\` for a \`float4\` or the reverse is accepted, and so is the upper part of a matrix that holds no
      projection. Anything else gets too few numbers, or the wrong ones.`,
    example: ['uniform float3x3 modelview;', 'uniform float4x4 modelview;'],
  },
  'constant-unset': {
    summary: 'A uniform is used, but nothing feeds it',
    explanation: `It is no engine constant and has no default, and no field of the material, \`setShaderConst\` call, C++ handle
      or \`constants\` entry of the config has its name. It is a warning for a material that is mapped to geometry. It is
      a notice for a material that code asks for by name, such as water, since that code may feed it. A ShaderData that
      no material uses is fed by C++ alone, and is not checked.`,
    example: ['uniform float acumTime;', 'uniform float accumTime;'],
  },
  'constant-stage-clash': {
    summary: 'The two stages use one name for different things',
    explanation: `From TGEA 1.8 the vertex and the pixel shader share one name space, so both get the same value. They are
      taken to differ when their types do, or when their registers belong to different constants.`,
    example: [
      'uniform float4x4 tint; // vertex\nuniform float4 tint;   // pixel',
      'uniform float4x4 tintMatrix; // vertex\nuniform float4 tint;         // pixel',
    ],
  },
  'sampler-names-field': {
    summary: '`OGLSamplerNames` is written for `samplerNames`',
    explanation: 'The field was renamed within TGEA 1.8. Later builds take the old name for a dynamic field.',
    example: ['OGLSamplerNames[0] = "$diffuseMap";', 'samplerNames[0] = "$diffuseMap";'],
    fix: 'Renames the field. Safe.',
  },
  'sampler-dollar': {
    summary: 'An entry of `samplerNames` lacks its `$`',
    explanation: 'TGEA 1.8 finds no sampler by such a name. Torque 3D is not checked: it takes either form.',
    example: ['samplerNames[0] = "diffuseMap";', 'samplerNames[0] = "$diffuseMap";'],
    fix: 'Adds the `$`. Safe.',
  },
  'sampler-unmapped': {
    summary: 'A GLSL sampler has no entry in `samplerNames`, or an entry has no sampler',
    explanation: `GLSL has no registers, so a sampler without an entry reads texture 0. Where that happens to be right, this
      is a notice. In Torque 3D, whose first versions have no such field, a ShaderData without any entry is not checked.
      An entry without a sampler is a notice too, and a sampler under an \`#if\` counts, since the engine adds macros.`,
    fix: 'Adds or corrects the entry, by the register in the HLSL. Unsafe.',
  },
  'sampler-order': {
    summary: 'An entry of `samplerNames` disagrees with the HLSL register',
    explanation:
      'Direct3D gives `texture[i]` to register `Si`, and OpenGL to `samplerNames[i]`, so the pictures differ.',
    example: ['samplerNames[0] = "$bumpMap"; // register(S1)', 'samplerNames[1] = "$bumpMap";'],
    fix: 'Renumbers the entries. Unsafe.',
  },
  'twin-missing': {
    summary: 'A ShaderData names no OpenGL files',
    explanation: `TGEA 1.8 needs a GLSL twin of each shader to run on OpenGL. For the other dialects this is a notice. A port
      does not need the twin.`,
    fix: `Translates the HLSL to GLSL 1.20 in a \`gl\` folder beside it, and adds the file fields and \`samplerNames\`. Unsafe.
      Not for Torque 3D, nor where one of the two files exists.`,
  },
  'twin-mismatch': {
    summary: 'The HLSL and the GLSL differ in a uniform or a sampler',
    explanation: `What either language uses, the other must declare with the same name and type, in one of its stages. Two
      names for a sampler on the same unit do no harm in TGEA, and give a notice. A declaration under an \`#if\` counts. A
      ShaderData that names the twin of another shader is reported once, at that field.`,
  },
  'shader-compile': {
    summary: 'A shader does not compile, or compiles with a warning',
    explanation: `The engine logs the failure and runs on. HLSL is checked in full. Of GLSL only the directives, declarations
      and nesting are read. For a file that no ShaderData names this is a notice.`,
  },
  'stage-link': {
    summary: 'The pixel shader reads an input that the vertex shader never writes',
    explanation: 'Inputs are matched to outputs by semantic. What such an input held depended on the graphics card.',
  },
  'no-shader-file': { summary: 'A ShaderData names no Direct3D file' },
  'shader-not-hlsl': { summary: 'A shader is assembly or bytecode, which cannot be read' },
  'engine-csf': { summary: "A shader exists only as the engine's compiled `.csf`" },
} satisfies RuleTable;
