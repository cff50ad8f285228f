// No host here takes desktop GLSL. What the writers use of it differs from GLSL ES 3.00 only in names, so it is renamed
// and drawn in WebGL 2. The bodies of its functions, and so its stand-ins for missing built-ins, run as they were written.

const ES_HEADER = `#version 300 es
precision highp float; precision highp int;
precision highp sampler2D; precision highp sampler3D; precision highp samplerCube;
`;

/** OpenGL's fixed attributes, as in the GLSL 1.20 specification, section 7.3. */
const FIXED_ATTRIBUTES = {
  POSITION0: 'vec4 gl_Vertex',
  NORMAL0: 'vec3 gl_Normal',
  COLOR0: 'vec4 gl_Color',
  COLOR1: 'vec4 gl_SecondaryColor',
  ...Object.fromEntries([0, 1, 2, 3, 4, 5, 6, 7].map((i) => [`TEXCOORD${i}`, `vec4 gl_MultiTexCoord${i}`])),
};

/** ES has no initialisers on uniforms; the host sets the reflection's defaults. */
const withoutDesktopSyntax = (code) =>
  code.replace(/^#(version|extension).*/gm, '').replace(/^(uniform .*?) = [^;]*/gm, '$1');

const withTextureNames = (code) => code.replace(/\btexture(?:2D|3D|Cube)(?:(Lod)|(Grad)ARB)?\(/g, 'texture$1$2(');

/** The engine gave these shaders OpenGL's projection, where the scenes have Direct3D's. */
function vertex120(code, { attributes }) {
  const inputs = attributes.map(
    ({ semantic, location, identifier }) =>
      `layout(location = ${location}) in ${FIXED_ATTRIBUTES[semantic] ?? new RegExp(`attribute (\\w+ ${identifier});`).exec(code)[1]};\n`,
  );
  const body = code
    .replace(/^attribute .*/gm, '')
    .replace(/\bvarying\b/g, 'out')
    .replace('void main(', 'void engineMain(');
  const main = 'void main() { engineMain(); gl_Position.z = 2.0 * gl_Position.z - gl_Position.w; }';
  return `${inputs.join('')}${body}\n${main}`.replace(/\bgl_(?!Position|PointSize)/g, 'fixed_');
}

/** Rows count from the bottom in these shaders, and from the top in the scenes. */
function pixel120(code, { colorOutputs }) {
  const outputs = colorOutputs.map((i) => `layout(location = ${i}) out vec4 fixed_FragData${i};\n`);
  const body = code
    .replace(/\bvarying\b/g, 'in')
    .replace(/\bgl_Frag(?:Color|Data\[(\d)\])/g, (_, i = 0) => `fixed_FragData${i}`)
    .replaceAll('gl_FragCoord.xy', 'vec2(gl_FragCoord.x, targetHeight - gl_FragCoord.y)');
  return `uniform float targetHeight;\n#define dFdy(x) (-dFdy(x))\n${outputs.join('')}${body}`;
}

/** A compiled program whose `glsl` output is that of `glsl330` or `glsl120`, as WebGL 2 takes it. */
export function asWebGl(program, target) {
  const glsl = program.outputs[target].map(({ stage, contents }) => {
    const code = withoutDesktopSyntax(contents);
    const rename = stage === 'vertex' ? vertex120 : pixel120;
    return {
      stage,
      contents: ES_HEADER + (target === 'glsl120' ? rename(withTextureNames(code), program.reflection) : code),
    };
  });
  return { ...program, outputs: { glsl } };
}
