// Translated by retorque.

struct Constants {
    modelview: mat4x4f,
    inLightVec: vec3f,
    inLightColor: vec4f,
    objTrans: mat4x4f,
    eyePos: vec3f,
    fogData: vec3f,
    ambient: vec4f,
    visibility: f32,
}

@group(0) @binding(0) var<uniform> constants: Constants;
@group(1) @binding(0) var diffuseMap: texture_2d<f32>;
@group(1) @binding(1) var diffuseMap_sampler: sampler;
@group(1) @binding(2) var fogMap: texture_2d<f32>;
@group(1) @binding(3) var fogMap_sampler: sampler;

struct VertexInput {
    @location(0) position: vec3f,
    @location(1) normal: vec3f,
    @location(2) texCoord: vec2f,
}

struct Varyings {
    @builtin(position) position: vec4f,
    @location(0) texCoord: vec2f,
    @location(1) shading: vec4f,
    @location(2) fogCoord: vec2f,
}

struct ConnectData {
    hpos: vec4f,
    texCoord: vec2f,
    shading: vec4f,
    fogCoord: vec2f,
}

@vertex
fn vertexMain(IN: VertexInput) -> Varyings {
    var OUT: ConnectData;
    OUT.hpos = constants.modelview * vec4f(IN.position, 1.0);

    OUT.texCoord = IN.texCoord;

    // Lighting
    let sunFacing = saturate(dot(-constants.inLightVec, IN.normal));
    OUT.shading = vec4f(constants.inLightColor.rgb * sunFacing, constants.inLightColor.a);

    // Fog
    let worldPosition = (constants.objTrans * vec4f(IN.position, 1.0)).xyz;
    let eyeDistance = distance(IN.position, constants.eyePos);
    OUT.fogCoord = vec2f(1.0 - eyeDistance / constants.fogData.z, (worldPosition.z - constants.fogData.x) * constants.fogData.y);

    return Varyings(OUT.hpos, OUT.texCoord, OUT.shading, OUT.fogCoord);
}

@fragment
fn pixelMain(IN: Varyings) -> @location(0) vec4f {
    // Lighting
    var color = IN.shading + constants.ambient;

    // Base texture
    let baseTexel = textureSample(diffuseMap, diffuseMap_sampler, IN.texCoord);
    color *= baseTexel;

    // Visibility
    color.a *= constants.visibility;

    // Fog
    let fog = textureSample(fogMap, fogMap_sampler, IN.fogCoord);
    color = vec4f(mix(color.rgb, fog.rgb, fog.a), color.a);

    return color;
}
