// Translated by retorque.

struct Constants {
    modelview: mat4x4f,
}

@group(0) @binding(0) var<uniform> constants: Constants;
@group(1) @binding(0) var diffuseMap: texture_2d<f32>;
@group(1) @binding(1) var diffuseMap_sampler: sampler;

struct VertexInput {
    @location(0) position: vec4f,
    @location(1) uv: vec2f,
}

struct Varyings {
    @builtin(position) position: vec4f,
    @location(0) uv: vec2f,
}

struct Connect {
    position: vec4f,
    uv: vec2f,
}

@vertex
fn vertexMain(input: VertexInput) -> Varyings {
    var OUT: Connect;
    OUT.position = constants.modelview * input.position;
    OUT.uv = input.uv * 3.0;
    return Varyings(OUT.position, OUT.uv);
}

fn lightinfoCondition(color: vec3f, strength: f32, highlight: f32, earlier: vec4f) -> vec4f {
    return vec4f(earlier.rgb + strength * color, strength * highlight);
}

@fragment
fn pixelMain(input: Varyings) -> @location(0) vec4f {
    var color = lightinfoCondition(textureSample(diffuseMap, diffuseMap_sampler, input.uv).rgb, 0.75, 1.0, vec4f(0.0));

    color = vec4f(color.bgr, color.a);

    return color;
}
