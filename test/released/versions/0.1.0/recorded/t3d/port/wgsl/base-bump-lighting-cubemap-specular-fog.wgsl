// Translated by retorque.

struct Constants {
    modelview: mat4x4f,
    objTrans: mat4x4f,
    worldToObj: mat4x4f,
    cubeTrans: mat3x3f,
    cubeEyePos: vec3f,
    ambient: vec4f,
    inLightPos: array<vec4f, 3>,
    inLightColor: array<vec4f, 4>,
    inLightInvRadiusSq: vec4f,
    inLightSpotDir: array<vec4f, 3>,
    inLightSpotAngle: vec4f,
    inLightSpotFalloff: vec4f,
    eyePosWorld: vec3f,
    specularColor: vec4f,
    specularPower: f32,
    visibility: f32,
    fogData: vec3f,
    fogColor: vec4f,
}

@group(0) @binding(0) var<uniform> constants: Constants;
@group(1) @binding(0) var diffuseMap: texture_2d<f32>;
@group(1) @binding(1) var diffuseMap_sampler: sampler;
@group(1) @binding(2) var bumpMap: texture_2d<f32>;
@group(1) @binding(3) var bumpMap_sampler: sampler;
@group(1) @binding(4) var cubeMap: texture_cube<f32>;
@group(1) @binding(5) var cubeMap_sampler: sampler;

struct VertexInput {
    @location(0) position: vec3f,
    @location(1) normal: vec3f,
    @location(2) texCoord: vec2f,
    @location(3) tangent: vec3f,
    @location(4) handedness: f32,
}

struct Varyings {
    @builtin(position) position: vec4f,
    @location(0) texCoord: vec2f,
    @location(1) wsPosition: vec3f,
    @location(2) tangentX: vec3f,
    @location(3) tangentY: vec3f,
    @location(4) tangentZ: vec3f,
    @location(5) reflectVec: vec3f,
}

struct ConnectData {
    hpos: vec4f,
    texCoord: vec2f,
    wsPosition: vec3f,
    tangentX: vec3f,
    tangentY: vec3f,
    tangentZ: vec3f,
    reflectVec: vec3f,
}

@vertex
fn vertexMain(IN: VertexInput) -> Varyings {
    var OUT: ConnectData;
    OUT.hpos = constants.modelview * vec4f(IN.position, 1.0);

    OUT.texCoord = IN.texCoord;

    OUT.wsPosition = (constants.objTrans * vec4f(IN.position, 1.0)).xyz;

    let unitNormal = normalize(IN.normal);
    let objToTangent = transpose(mat3x3f(IN.tangent, cross(IN.tangent, unitNormal) * IN.handedness, unitNormal));

    // Lighting: the axes of tangent space, in the world
    let worldToTangent = objToTangent * mat3x3f(constants.worldToObj[0].xyz, constants.worldToObj[1].xyz, constants.worldToObj[2].xyz);
    OUT.tangentX = transpose(worldToTangent)[0];
    OUT.tangentY = transpose(worldToTangent)[1];
    OUT.tangentZ = transpose(worldToTangent)[2];

    // Cube map
    OUT.reflectVec = reflect(constants.cubeTrans * IN.position - constants.cubeEyePos, normalize(constants.cubeTrans * IN.normal));

    return Varyings(
        OUT.hpos,
        OUT.texCoord,
        OUT.wsPosition,
        OUT.tangentX,
        OUT.tangentY,
        OUT.tangentZ,
        OUT.reflectVec
    );
}

@fragment
fn pixelMain(IN: Varyings) -> @location(0) vec4f {
    let screenPos = floor(IN.position.xy);
    // Base texture
    let baseTexel = textureSample(diffuseMap, diffuseMap_sampler, IN.texCoord);
    var color = baseTexel;

    // Bump
    let bumpTexel = textureSample(bumpMap, bumpMap_sampler, IN.texCoord);
    let bumpNormal = bumpTexel.rgb * 2.0 - 1.0;

    // Lighting. Each float4 holds one number for each of the four lights.
    let normal = normalize(bumpNormal * transpose(mat3x3f(IN.tangentX, IN.tangentY, IN.tangentZ)));
    var toLightX = constants.inLightPos[0] - IN.wsPosition.x;
    var toLightY = constants.inLightPos[1] - IN.wsPosition.y;
    var toLightZ = constants.inLightPos[2] - IN.wsPosition.z;
    let distanceSquared = toLightX * toLightX + toLightY * toLightY + toLightZ * toLightZ;
    let inverseDistance = inverseSqrt(max(distanceSquared, vec4f(0.000001)));
    toLightX *= inverseDistance;
    toLightY *= inverseDistance;
    toLightZ *= inverseDistance;
    let coneCosine = -(toLightX * constants.inLightSpotDir[0] + toLightY * constants.inLightSpotDir[1] + toLightZ * constants.inLightSpotDir[2]);
    var reach = saturate(1.0 - distanceSquared * constants.inLightInvRadiusSq);
    reach *= saturate((coneCosine - constants.inLightSpotAngle) * constants.inLightSpotFalloff);
    let intensity = reach * saturate(toLightX * normal.x + toLightY * normal.y + toLightZ * normal.z);
    var light = constants.ambient.rgb;
    for (var i = 0; i < 4; i++) {
        light += constants.inLightColor[i].rgb * intensity[i];
    }
    color *= vec4f(light, 1.0);

    // Cube map
    let reflection = textureSample(cubeMap, cubeMap_sampler, IN.reflectVec);
    color = vec4f(mix(color.rgb, reflection.rgb, baseTexel.a), color.a);

    // Specular
    let mirrored = reflect(normalize(IN.wsPosition - constants.eyePosWorld), normal);
    let alignment = clamp(toLightX * mirrored.x + toLightY * mirrored.y + toLightZ * mirrored.z, vec4f(0.00001), vec4f(1.0));
    let shine = reach * pow(abs(alignment), vec4f(constants.specularPower));
    var highlight = vec3f(0.0);
    for (var j = 0; j < 4; j++) {
        highlight += constants.inLightColor[j].rgb * constants.inLightColor[j].a * shine[j];
    }
    color = vec4f(color.rgb + highlight * constants.specularColor.rgb * bumpTexel.a, color.a);

    // Visibility: an opaque surface fades by leaving pixels out
    if constants.visibility - fract(0.35 * screenPos.x - 0.916 * screenPos.y) < 0.0 {
        discard;
    }

    // Fog
    let fogDepth = (distance(constants.eyePosWorld, IN.wsPosition) - constants.fogData.y) * (1.0 - IN.wsPosition.z * constants.fogData.z);
    color = vec4f(mix(constants.fogColor.rgb, color.rgb, exp(-max(constants.fogData.x * fogDepth, 0.0))), color.a);

    return color;
}
