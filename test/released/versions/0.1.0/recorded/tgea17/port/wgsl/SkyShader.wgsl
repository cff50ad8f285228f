// Translated by retorque.

struct Constants {
    modelview: mat4x4f,
}

@group(0) @binding(0) var<uniform> constants: Constants;

struct VertexInput {
    @location(0) position: vec4f,
    @location(1) uv: vec2f,
}

struct Varyings {
    @builtin(position) position: vec4f,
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
    return Varyings(OUT.position);
}

@fragment
fn pixelMain(input: Varyings) -> @location(0) vec4f {
    return vec4f(1.0);
}
