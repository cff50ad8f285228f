// Translated by retorque.

struct Constants {
    modelview: mat4x4f,
    texMat: mat4x4f,
    eyePos: vec3f,
    lightColor: vec4f,
    visibility: f32,
    rimColor: vec3f,
    alphaTestValue: f32,
}

@group(0) @binding(0) var<uniform> constants: Constants;
@group(1) @binding(0) var diffuseMap: texture_2d<f32>;
@group(1) @binding(1) var diffuseMap_sampler: sampler;
@group(1) @binding(2) var rimMap: texture_2d<f32>;
@group(1) @binding(3) var rimMap_sampler: sampler;

struct VertexInput {
    @location(0) position: vec3f,
    @location(1) normal: vec3f,
    @location(2) texCoord: vec2f,
}

struct Varyings {
    @builtin(position) position: vec4f,
    @location(0) texCoord: vec2f,
    @location(1) rimAmount: f32,
}

struct ConnectData {
    hpos: vec4f,
    texCoord: vec2f,
    rimAmount: f32,
}

const ALPHA_TOLERANCE: f32 = 0.0001;

fn animate(coord: vec2f) -> vec2f {
    return (constants.texMat * vec4f(coord, 0.0, 1.0)).xy;
}

@vertex
fn vertexMain(IN: VertexInput) -> Varyings {
    var OUT: ConnectData;
    OUT.hpos = constants.modelview * vec4f(IN.position, 1.0);

    OUT.texCoord = animate(IN.texCoord);

    OUT.rimAmount = 1.0 - saturate(dot(normalize(IN.normal), normalize(constants.eyePos - IN.position)));

    return Varyings(OUT.hpos, OUT.texCoord, OUT.rimAmount);
}

@fragment
fn pixelMain(IN: Varyings) -> @location(0) vec4f {
    // Base texture
    let baseTexel = textureSample(diffuseMap, diffuseMap_sampler, IN.texCoord);
    var color = baseTexel;

    // Emissive: lightColor holds the material's diffuse colour
    color *= constants.lightColor;

    // Visibility
    color.a *= constants.visibility;

    color += vec4f(constants.rimColor * IN.rimAmount * textureSample(rimMap, rimMap_sampler, IN.texCoord).rgb, 0.0);

    if saturate(color.a) < constants.alphaTestValue - ALPHA_TOLERANCE {
        discard;
    }
    return color;
}
