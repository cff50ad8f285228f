// Translated by retorque.

struct Constants {
    modelview: mat4x4f,
    objTrans: mat4x4f,
    visibility: f32,
    eyePosWorld: vec3f,
    fogData: vec3f,
    fogColor: vec4f,
    alphaTestValue: f32,
}

@group(0) @binding(0) var<uniform> constants: Constants;
@group(1) @binding(0) var diffuseMap: texture_2d<f32>;
@group(1) @binding(1) var diffuseMap_sampler: sampler;

struct VertexInput {
    @location(0) position: vec3f,
    @location(1) texCoord: vec2f,
}

struct Varyings {
    @builtin(position) position: vec4f,
    @location(0) texCoord: vec2f,
    @location(1) wsPosition: vec3f,
}

struct ConnectData {
    hpos: vec4f,
    texCoord: vec2f,
    wsPosition: vec3f,
}

const ALPHA_TOLERANCE: f32 = 0.0001;

@vertex
fn vertexMain(IN: VertexInput) -> Varyings {
    var OUT: ConnectData;
    OUT.hpos = constants.modelview * vec4f(IN.position, 1.0);

    OUT.texCoord = IN.texCoord;

    OUT.wsPosition = (constants.objTrans * vec4f(IN.position, 1.0)).xyz;

    return Varyings(OUT.hpos, OUT.texCoord, OUT.wsPosition);
}

@fragment
fn pixelMain(IN: Varyings) -> @location(0) vec4f {
    let screenPos = floor(IN.position.xy);
    // Base texture
    let baseTexel = textureSample(diffuseMap, diffuseMap_sampler, IN.texCoord);
    var color = baseTexel;

    // Visibility: an opaque surface fades by leaving pixels out
    if constants.visibility - fract(0.35 * screenPos.x - 0.916 * screenPos.y) < 0.0 {
        discard;
    }

    // Fog
    let fogDepth = (distance(constants.eyePosWorld, IN.wsPosition) - constants.fogData.y) * (1.0 - IN.wsPosition.z * constants.fogData.z);
    color = vec4f(mix(constants.fogColor.rgb, color.rgb, exp(-max(constants.fogData.x * fogDepth, 0.0))), color.a);

    if saturate(color.a) < constants.alphaTestValue - ALPHA_TOLERANCE {
        discard;
    }
    return color;
}
