// Translated by retorque.

struct Constants {
    modelview: mat4x4f,
    eyePos: vec3f,
    specularColor: vec4f,
    specularPower: f32,
    visibility: f32,
}

@group(0) @binding(0) var<uniform> constants: Constants;
@group(1) @binding(0) var diffuseMap: texture_2d<f32>;
@group(1) @binding(1) var diffuseMap_sampler: sampler;
@group(1) @binding(2) var lightMap: texture_2d<f32>;
@group(1) @binding(3) var lightMap_sampler: sampler;
@group(1) @binding(4) var lightNormMap: texture_2d<f32>;
@group(1) @binding(5) var lightNormMap_sampler: sampler;
@group(1) @binding(6) var bumpMap: texture_2d<f32>;
@group(1) @binding(7) var bumpMap_sampler: sampler;

struct VertexInput {
    @location(0) position: vec3f,
    @location(1) normal: vec3f,
    @location(2) texCoord: vec2f,
    @location(3) lmCoord: vec2f,
    @location(4) tangent: vec3f,
    @location(5) binormal: vec3f,
}

struct Varyings {
    @builtin(position) position: vec4f,
    @location(0) texCoord: vec2f,
    @location(1) lmCoord: vec2f,
    @location(2) toEye: vec3f,
}

struct ConnectData {
    hpos: vec4f,
    texCoord: vec2f,
    lmCoord: vec2f,
    toEye: vec3f,
}

@vertex
fn vertexMain(IN: VertexInput) -> Varyings {
    var OUT: ConnectData;
    OUT.hpos = constants.modelview * vec4f(IN.position, 1.0);

    OUT.texCoord = IN.texCoord;

    OUT.lmCoord = IN.lmCoord;

    let objToTangent = transpose(mat3x3f(IN.tangent, IN.binormal, IN.normal));

    // Specular
    OUT.toEye = objToTangent * (constants.eyePos - IN.position);

    return Varyings(OUT.hpos, OUT.texCoord, OUT.lmCoord, OUT.toEye);
}

@fragment
fn pixelMain(IN: Varyings) -> @location(0) vec4f {
    // Base texture
    let baseTexel = textureSample(diffuseMap, diffuseMap_sampler, IN.texCoord);
    var color = baseTexel;

    // Lightmap
    let lightmapTexel = textureSample(lightMap, lightMap_sampler, IN.lmCoord);
    color *= lightmapTexel;

    // The way to the baked light, in tangent space
    let lightmapWay = textureSample(lightNormMap, lightNormMap_sampler, IN.lmCoord).xyz * 2.0 - 1.0;

    // Bump
    let bumpTexel = textureSample(bumpMap, bumpMap_sampler, IN.texCoord);
    let bumpNormal = bumpTexel.rgb * 2.0 - 1.0;
    var bumpLight = vec4f(saturate(dot(bumpNormal, lightmapWay)));
    bumpLight.a = 1.0;
    color *= bumpLight;

    // Specular
    let halfway = normalize(normalize(IN.toEye) + lightmapWay);
    let alignment = saturate(dot(bumpNormal, halfway));
    let highlight = constants.specularColor * pow(abs(alignment), constants.specularPower) * baseTexel.a;
    color += highlight * lightmapTexel;

    // Visibility
    color.a *= constants.visibility;

    return color;
}
