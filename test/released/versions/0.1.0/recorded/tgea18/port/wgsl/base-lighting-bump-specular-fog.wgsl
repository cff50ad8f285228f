// Translated by retorque.

struct Constants {
    modelview: mat4x4f,
    inLightVec: vec3f,
    inLightColor: vec4f,
    eyePos: vec3f,
    objTrans: mat4x4f,
    eyePosWorld: vec3f,
    fogData: vec3f,
    ambient: vec4f,
    specularColor: vec4f,
    specularPower: f32,
    visibility: f32,
}

@group(0) @binding(0) var<uniform> constants: Constants;
@group(1) @binding(0) var diffuseMap: texture_2d<f32>;
@group(1) @binding(1) var diffuseMap_sampler: sampler;
@group(1) @binding(2) var bumpMap: texture_2d<f32>;
@group(1) @binding(3) var bumpMap_sampler: sampler;
@group(1) @binding(4) var fogMap: texture_2d<f32>;
@group(1) @binding(5) var fogMap_sampler: sampler;

struct VertexInput {
    @location(0) position: vec3f,
    @location(1) normal: vec3f,
    @location(2) texCoord: vec2f,
    @location(3) tangent: vec3f,
    @location(4) binormal: vec3f,
}

struct Varyings {
    @builtin(position) position: vec4f,
    @location(0) texCoord: vec2f,
    @location(1) toLight: vec4f,
    @location(2) shading: vec4f,
    @location(3) toEye: vec3f,
    @location(4) fogCoord: vec2f,
}

struct ConnectData {
    hpos: vec4f,
    texCoord: vec2f,
    toLight: vec4f,
    shading: vec4f,
    toEye: vec3f,
    fogCoord: vec2f,
}

@vertex
fn vertexMain(IN: VertexInput) -> Varyings {
    var OUT: ConnectData;
    OUT.hpos = constants.modelview * vec4f(IN.position, 1.0);

    OUT.texCoord = IN.texCoord;

    let objToTangent = transpose(mat3x3f(IN.tangent, IN.binormal, IN.normal));

    let lightWay = -constants.inLightVec;
    OUT.toLight.w = step(0.0, dot(lightWay, IN.normal));
    OUT.toLight = vec4f(objToTangent * lightWay, OUT.toLight.w);

    // Lighting
    OUT.shading = constants.inLightColor;

    // Specular
    OUT.toEye = objToTangent * (constants.eyePos - IN.position);

    // Fog
    let worldPosition = (constants.objTrans * vec4f(IN.position, 1.0)).xyz;
    let eyeDistance = distance(worldPosition, constants.eyePosWorld);
    OUT.fogCoord = vec2f(1.0 - eyeDistance / constants.fogData.z, (worldPosition.z - constants.fogData.x) * constants.fogData.y);

    return Varyings(OUT.hpos, OUT.texCoord, OUT.toLight, OUT.shading, OUT.toEye, OUT.fogCoord);
}

@fragment
fn pixelMain(IN: Varyings) -> @location(0) vec4f {
    // Base texture
    let baseTexel = textureSample(diffuseMap, diffuseMap_sampler, IN.texCoord);
    var color = baseTexel;

    // Bump
    let bumpTexel = textureSample(bumpMap, bumpMap_sampler, IN.texCoord);
    let bumpNormal = bumpTexel.rgb * 2.0 - 1.0;
    let facing = saturate(dot(bumpNormal, IN.toLight.xyz));
    var bumpLight = facing * IN.shading + constants.ambient;
    bumpLight.a = 1.0;
    color *= bumpLight;

    // Specular
    let halfway = normalize(normalize(IN.toEye) + IN.toLight.xyz);
    let alignment = saturate(dot(bumpNormal, halfway) * IN.toLight.w);
    let highlight = constants.specularColor * pow(abs(alignment), constants.specularPower) * baseTexel.a;
    color += highlight;

    // Visibility
    color.a *= constants.visibility;

    // Fog
    let fog = textureSample(fogMap, fogMap_sampler, IN.fogCoord);
    color = vec4f(mix(color.rgb, fog.rgb, fog.a), color.a);

    return color;
}
