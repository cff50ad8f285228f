/** Names that generated code cannot give to anything. Keywords are barred everywhere, built-ins only as plain names. */

const words = (text: string): string[] => text.trim().split(/\s+/);
const sized = (stems: string, endings = '2 3 4'): string[] =>
  words(stems).flatMap((stem) => words(endings).map((ending) => stem + ending));
const MATRIX_SIZES = sized('2x 3x 4x').join(' ');

const WGSL_KEYWORDS = words(`
  alias break case const const_assert continue continuing default diagnostic discard else enable false fn for if let loop
  override requires return struct switch true var while NULL Self abstract active alignas alignof as asm asm_fragment async
  attribute auto await become binding_array cast catch class co_await co_return co_yield coherent column_major common compile
  compile_fragment concept const_cast consteval constexpr constinit crate debugger decltype delete demote demote_to_helper do
  dynamic_cast enum explicit export extends extern external fallthrough filter final finally friend from fxgroup get goto
  groupshared highp impl implements import inline instanceof interface layout lowp macro macro_rules match mediump meta mod
  module move mut mutable namespace new nil noexcept noinline nointerpolation non_coherent noncoherent noperspective null
  nullptr of operator package packoffset partition pass patch pixelfragment precise precision premerge priv protected pub
  public readonly ref regardless register reinterpret_cast require resource restrict self set shared sizeof smooth snorm static
  static_assert static_cast std subroutine super target template this thread_local throw trait try type typedef typeid typename
  typeof union unless unorm unsafe unsized use using varying virtual volatile wgsl where with writeonly yield`);

const SHARED_FUNCTIONS = words(`
  abs acos all any asin atan ceil clamp cos cosh cross degrees determinant distance dot exp exp2 floor fwidth length log log2
  max min normalize pow radians reflect refract sign sin sinh smoothstep sqrt step tan tanh transpose trunc`);

const WGSL_BUILT_INS = [
  ...words(`
    array bool f16 f32 i32 u32 ptr function private uniform sampler texture_2d texture_3d texture_cube constants atan2 dpdx dpdy
    faceForward fract inverseSqrt mix saturate select textureSample textureSampleBias textureSampleGrad textureSampleLevel`),
  ...sized('vec2 vec3 vec4', 'f i u'),
  ...sized('vec'),
  ...sized('mat', MATRIX_SIZES).flatMap((name) => [name, `${name}f`]),
];

const GLSL_KEYWORDS = [
  ...words(`
    active asm atomic_uint attribute bool break buffer case cast centroid class coherent common const continue default discard do
    double else enum extern external false filter fixed flat float for goto half highp if in inline inout input int interface
    invariant layout long lowp mediump namespace noinline noperspective out output packed partition patch precise precision
    public readonly resource restrict return row_major sample shared short sizeof smooth static struct subroutine superp switch
    template this true typedef uint uniform union unsigned using varying void volatile while writeonly samplerExternalOES`),
  ...sized('vec ivec uvec bvec dvec fvec hvec'),
  ...sized('mat dmat', `2 3 4 ${MATRIX_SIZES}`),
  ...sized(
    'sampler isampler usampler image iimage uimage',
    `1D 2D 3D Cube 2DRect 3DRect Buffer 1DArray 2DArray CubeArray 2DMS 2DMSArray 1DShadow 2DShadow CubeShadow 2DRectShadow
     1DArrayShadow 2DArrayShadow CubeArrayShadow`,
  ),
];

// GLSL ES lets no global take the name of any built-in function, used or not.
const GLSL_BUILT_INS = words(`
  main targetHeight acosh asinh atanh dFdx dFdy equal faceforward floatBitsToInt floatBitsToUint fract greaterThan
  greaterThanEqual intBitsToFloat inverse inversesqrt isinf isnan lessThan lessThanEqual matrixCompMult mix mod modf not notEqual
  outerProduct packHalf2x16 packSnorm2x16 packUnorm2x16 round roundEven texelFetch texelFetchOffset texture textureGrad
  textureGradOffset textureLod textureLodOffset textureOffset textureProj textureProjGrad textureProjGradOffset textureProjLod
  textureProjLodOffset textureProjOffset textureSize uintBitsToFloat unpackHalf2x16 unpackSnorm2x16 unpackUnorm2x16 ftransform
  noise1 noise2 noise3 noise4 shadow1D shadow2D shadow2DProj texture1D texture2D texture2DLod texture2DProj texture3D texture3DLod
  texture3DProj textureCube textureCubeLod texture2DGradARB texture3DGradARB textureCubeGradARB`);

const HLSL_KEYWORDS = [
  ...words(`
    AppendStructuredBuffer asm asm_fragment auto BlendState break Buffer ByteAddressBuffer case catch cbuffer centroid char class
    column_major compile compile_fragment CompileShader ComputeShader const const_cast ConsumeStructuredBuffer continue decl default
    delete DepthStencilState DepthStencilView discard do DomainShader dynamic_cast else enum explicit export extern false for
    friend fxgroup GeometryShader globallycoherent goto groupshared HullShader if in inline inout InputPatch interface line lineadj
    linear LineStream long matrix mutable namespace new nointerpolation noperspective NULL operator out OutputPatch packoffset pass
    Pass PASS pixelfragment PixelShader point PointStream precise private protected public RasterizerState register
    reinterpret_cast RenderTargetView return row_major RWBuffer RWByteAddressBuffer RWStructuredBuffer RWTexture1D RWTexture2D
    RWTexture3D sample sampler sampler1D sampler2D sampler3D samplerCUBE SamplerComparisonState SamplerState sampler_state shared
    short signed sizeof snorm stateblock stateblock_state static static_cast string struct StructuredBuffer switch tbuffer
    technique technique10 technique11 template texture Texture Texture1D Texture1DArray Texture2D Texture2DArray Texture2DMS
    Texture2DMSArray Texture3D TextureCube TextureCubeArray this throw triangle triangleadj TriangleStream true try typedef
    typename uniform union unorm unsigned using vector vertexfragment VertexShader virtual void volatile while`),
  ...words('bool int uint dword half float double min10float min16float min12int min16int min16uint').flatMap(
    (base) => [base, ...sized(base, '1 2 3 4'), ...sized(sized(base, '1x 2x 3x 4x').join(' '), '1 2 3 4')],
  ),
];

/** HLSL keeps variables and functions apart, so these only bar the names of functions. */
export const HLSL_FUNCTIONS: ReadonlySet<string> = new Set([
  ...SHARED_FUNCTIONS,
  ...words('main atan2 ddx ddy faceforward fmod frac lerp lit log10 mul round rsqrt saturate'),
  ...sized('tex1D tex2D tex3D texCUBE', 'proj bias lod grad'),
  ...sized('tex', '1D 2D 3D CUBE'),
]);

/** The likely names of an entry point that only Metal reserves. */
export const METAL_STAGES: readonly string[] = words('vertex fragment kernel');

export const RESERVED_IN_WGSL: ReadonlySet<string> = new Set([
  ...WGSL_KEYWORDS,
  ...SHARED_FUNCTIONS,
  ...WGSL_BUILT_INS,
]);
export const RESERVED_IN_GLSL: ReadonlySet<string> = new Set([
  ...GLSL_KEYWORDS,
  ...SHARED_FUNCTIONS,
  ...GLSL_BUILT_INS,
]);
export const RESERVED_IN_HLSL: ReadonlySet<string> = new Set([...HLSL_KEYWORDS, 'main']);
export const RESERVED_IN_ANY_STRUCT: ReadonlySet<string> = new Set([
  ...WGSL_KEYWORDS,
  ...GLSL_KEYWORDS,
  ...HLSL_KEYWORDS,
]);
export const RESERVED_IN_ANY_TARGET: ReadonlySet<string> = new Set([
  ...RESERVED_IN_WGSL,
  ...RESERVED_IN_GLSL,
  ...RESERVED_IN_HLSL,
]);
