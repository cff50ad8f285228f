// Translated by retorque.

struct Constants {
    modelview: mat4x4f,
    clock: f32,
}

@group(0) @binding(0) var<uniform> constants: Constants;
@group(1) @binding(0) var map: texture_2d<f32>;
@group(1) @binding(1) var map_sampler: sampler;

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
    OUT.uv = input.uv * 2.0;
    return Varyings(OUT.position, OUT.uv);
}

@fragment
fn pixelMain(input: Varyings) -> @location(0) vec4f {
    return textureSample(map, map_sampler, input.uv) * (0.5 + 0.25 * constants.clock);
}
