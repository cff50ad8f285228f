// When a register, a macro or an older name says which engine constant a uniform is. The registers are in docs/constants.md.
import { expect, test } from 'vitest';
import { lintFiles } from './fixtures.ts';

const DATA = 'new ShaderData(S) { DXVertexShaderFile = "v.hlsl"; DXPixelShaderFile = "p.hlsl"; pixVersion = 2; };';
const SCRIPTS = {
  mapped: `${DATA} new CustomMaterial(M) { shader = S; mapTo = m; };`,
  fallback: `${DATA} new CustomMaterial(F) { shader = S; }; new CustomMaterial(M) { fallback = F; mapTo = m; };`,
  unmapped: `${DATA} new CustomMaterial(M) { shader = S; };`,
  object: DATA,
  unlisted: 'new Material(M);',
};

/** A declaration in a `PC_` register, or after "pixel", goes to the pixel shader. */
async function found(rule, dialect, role, declarations) {
  const isPixel = /^pixel |PC_/.test(declarations);
  const uniforms = declarations.replace(/^pixel /, '').replace(/@(\w+)/g, ': register($1)');
  const uses = Array.from(uniforms.matchAll(/float\w* (\w+)/g), ([, name]) => `(float)${name}`).join(' + ');
  const shader = (semantic, isUser) => `#define VC_EYE_POS C20\n#define PC_USERDEF1 C3\n#define VC_LIGHT_TRANS C8
    ${isUser ? `${uniforms};` : ''} float4 main() : ${semantic} { return ${isUser ? uses : 1}; }`;
  const files = { 'v.hlsl': shader('POSITION', !isPixel), 'p.hlsl': shader('COLOR', isPixel) };
  const { diagnostics } = await (role === 'lone'
    ? lintFiles(files, { dialect, files: Object.keys(files), withoutGame: true })
    : lintFiles({ ...files, 'main.cs': SCRIPTS[role] }, { dialect }));
  return diagnostics.filter((one) => one.rule === rule);
}

// biome-ignore format: one case to a line
test.each([
  ['tgea1.8', 'mapped', 'float3 own @C20', 'error safe eyePos'],
  ['tgea1.8', 'fallback', 'float3 own @C20', 'error safe eyePos'],
  ['tgea1.8', 'lone', 'float3 own @C20', 'error safe eyePos'],
  ['tgea1.8', 'unmapped', 'float3 own @C20', 'warning unsafe eyePos'],
  ['tgea1.8', 'mapped', 'pixel float4 own @C3', 'warning unsafe ambient'],
  ['tgea1.8', 'mapped', 'float4 own @PC_USERDEF1', ''],
  ['tgea1.8', 'mapped', 'float4 own @C20', ''],
  ['tgea1.8', 'mapped', 'float4x4 own', ''],
  ['tgea1.8', 'mapped', 'float3 cubeEyePos @C20', ''],
  ['tgea1.8', 'mapped', 'float3 cubeEyePos @VC_EYE_POS', 'warning unsafe eyePos'],
  ['tgea1.8', 'mapped', 'float4x4 own @VC_EYE_POS', ''],
  ['tgea1.8', 'mapped', 'float4x4 own @VC_LIGHT_TRANS', 'error safe lightingMatrix'],
  ['tgea1.8', 'object', 'float3 own @VC_EYE_POS', 'warning safe eyePos'],
  ['tgea1.8', 'object', 'float3x3 own @C16', 'warning unsafe cubeTrans'],
  ['tgea1.8', 'object', 'float4x4 own @C12', ''],
  ['tgea1.8', 'object', 'float3 own @C20; float4 other @C0', ''],
  ['tgea1.8', 'mapped', 'float3 own @C20; float4 other @C0', 'error safe eyePos'],
  ['tgea1.8', 'lone', 'float4x4 own @C12', 'error safe objTrans'],
  ['tgea1.8', 'unmapped', 'float3 EYE_POS', 'error safe eyePos'],
  ['tgea1.8', 'object', 'float3 eye_pos', 'warning unsafe eyePos'],
  ['tgea1.8', 'object', 'float3 eye_pos @C50', 'warning safe eyePos'],
  ['tgea1.8', 'unlisted', 'float3 eye_pos', 'info unsafe eyePos'],
  ['tgea1.8', 'mapped', 'float4x4 eye_pos @C50', ''],
  ['tgea1.7', 'mapped', 'float4 own @C20', 'warning safe eyePos'],
  ['tgea1.7', 'mapped', 'float4x4 own', 'warning unsafe modelview'],
  ['tgea1.7', 'mapped', 'float3 cubeEyePos @C20', 'warning unsafe eyePos'],
  ['tgea1.7', 'mapped', 'float3 lightDir @C20', 'warning unsafe eyePos'],
  ['tgea1.7', 'unmapped', 'float4x4 own @C12', 'warning unsafe objTrans'],
  ['tgea1.7', 'unmapped', 'float3 eye_pos @C20', 'warning safe eyePos'],
  ['tgea1.7', 'object', 'float3 eye_pos', 'warning safe eyePos'],
  ['t3d', 'mapped', 'float3 eye_pos', 'error safe eyePos'],
  ['t3d', 'unmapped', 'float3 eye_pos', ''],
  ['t3d', 'unmapped', 'float3 eye_pos @C50', 'error safe eyePos'],
])('%s, %s: %s gives %j', async (dialect, role, declarations, verdict) => {
  const diagnostics = await found('constant-name', dialect, role, declarations);
  const shown = diagnostics.map(({ severity, fix }) => `${severity} ${fix.safety} ${fix.edits[0].text}`);
  expect(shown.join()).toBe(verdict);
});

// biome-ignore format: one case to a line
test.each([
  ['constant-name', 'mapped', 'float3 own @C20', /^error own is in c20, the register of eyePos; .* gives it no value/],
  ['constant-name', 'mapped', 'float3 eye_pos', /^error eye_pos is an older name of eyePos/],
  ['constant-name', 'mapped', 'float3 cubeEyePos @VC_EYE_POS', /is in VC_EYE_POS, .* gives it another value/],
  ['constant-type', 'lone', 'float eyePos', /^error eyePos is declared float, but the engine gives it as float3/],
  ['constant-type', 'unmapped', 'float own @VC_EYE_POS', /^warning own .* gives eyePos as float3/],
  ['constant-unset', 'mapped', 'float own', /^warning nothing gives own a value when M is drawn/],
  ['constant-unset', 'lone', 'float own', /^info own is no engine constant/],
])('%s, %s: %s is explained', async (rule, role, declarations, text) => {
  const diagnostics = await found(rule, 'tgea1.8', role, declarations);
  expect(diagnostics.map(({ severity, message }) => `${severity} ${message}`).join()).toMatch(text);
});
