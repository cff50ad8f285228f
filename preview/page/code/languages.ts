import { HighlightStyle, type Language, StreamLanguage, type StringStream } from '@codemirror/language';
import { clike } from '@codemirror/legacy-modes/mode/clike';
import { tags } from '@lezer/highlight';

export type LanguageName = 'script' | 'shader';

function words(text: string): Record<string, boolean> {
  return Object.fromEntries(text.split(/\s+/).map((word) => [word, true]));
}

/** A hook that takes the rest of a word which starts with a sign, such as `$scroll` or `#include`. */
function signed(pattern: RegExp, style: string): (stream: StringStream) => string | false {
  return (stream) => (stream.match(pattern) ? style : false);
}

const FLOW = 'if else for while do switch case default break continue return';
const VARIABLE = signed(/^[A-Za-z_]\w*(?:::\w+)*/, 'variableName.special');

const script = clike({
  name: 'torquescript',
  keywords: words(`${FLOW} new singleton datablock function package foreach in or SPC TAB NL`),
  types: words('Material CustomMaterial ShaderData CubemapData GFXStateBlockData GFXSamplerStateData'),
  atoms: words('true false'),
  hooks: { $: VARIABLE, '%': VARIABLE },
});

/** Each scalar with its vector and matrix forms, as HLSL, MSL, GLSL and WGSL spell them. */
function shaderTypes(): string {
  const sizes = ['2', '3', '4'];
  const shapes = ['', ...sizes, ...sizes.flatMap((rows) => sizes.map((columns) => `${rows}x${columns}`))];
  const stems = ['float', 'half', 'int', 'uint', 'bool', 'vec', 'ivec', 'uvec', 'bvec', 'mat'];
  const names = stems.flatMap((stem) => shapes.map((shape) => stem + shape));
  const wgsl = names
    .filter((name) => /^(?:vec|mat)\d/.test(name))
    .flatMap((name) => [`${name}f`, `${name}i`, `${name}u`]);
  return [...names, ...wgsl].join(' ');
}

/** One mode serves every shading language: they share their shape, and few of their words clash. */
const shader = clike({
  name: 'shader',
  keywords:
    words(`${FLOW} discard struct uniform static const in out inout register packoffset cbuffer row_major typedef
    fn let var alias loop continuing diagnostic layout precision highp mediump varying attribute using namespace constant`),
  types:
    words(`${shaderTypes()} void f32 i32 u32 array ptr sampler sampler1D sampler2D sampler3D samplerCUBE samplerCube
    SamplerState Texture2D Texture3D TextureCube texture_2d texture_3d texture_cube`),
  builtin:
    words(`abs clamp clip cos cross distance dot exp exp2 floor fmod frac fract length lerp log max min mix mul normalize
    pow reflect refract saturate select sin smoothstep sqrt step tex1D tex2D tex2Dlod tex2Dproj tex3D texCUBE texture
    texture2D textureCube textureSample textureSampleBias textureSampleLevel transpose`),
  atoms: words('true false'),
  hooks: { '#': signed(/^\s*\w+/, 'meta'), '@': signed(/^\w+/, 'meta') },
});

export const LANGUAGES: Readonly<Record<LanguageName, Language>> = {
  script: StreamLanguage.define(script),
  shader: StreamLanguage.define(shader),
};

export const HIGHLIGHTING = HighlightStyle.define([
  { tag: tags.keyword, class: 'code-keyword' },
  { tag: tags.typeName, class: 'code-type' },
  { tag: tags.string, class: 'code-string' },
  { tag: [tags.number, tags.atom], class: 'code-number' },
  { tag: tags.comment, class: 'code-comment' },
  { tag: [tags.meta, tags.special(tags.variableName)], class: 'code-special' },
  { tag: tags.standard(tags.variableName), class: 'code-builtin' },
]);
