// Translated by retorque.

struct Constants {
    modelview: mat4x4f,
}

@group(0) @binding(0) var<uniform> constants: Constants;
@group(1) @binding(0) var surfaceMap: texture_2d<f32>;
@group(1) @binding(1) var surfaceMap_sampler: sampler;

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
    return textureSample(surfaceMap, surfaceMap_sampler, input.uv) * vec4f(0.5, 3.0 / 4.0, 1.0, 1.0);
}
