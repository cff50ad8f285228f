/** `retorque/gfx`: loads a ported folder and draws its materials on WebGPU, without the compiler. */
export { type GfxDiagnostic, GfxError } from './core/errors.ts';
export type { Material } from './core/material/material.ts';
export type { Geometry } from './core/mesh/geometry.ts';
export { type Shape, shape } from './core/mesh/shapes.ts';
export type { PortSource } from './core/port/file-reader.ts';
export type { PortManifest, PortMaterial, RenderState, SamplerState } from './core/port/format.ts';
export { lookAt, type Matrix } from './core/scene/matrix.ts';
export type { Camera, Color, Fog, Light } from './core/scene/scene.ts';
export type { ConstantBuffer } from './core/shader/constant-buffer.ts';
export type { ConstantHandle, Program, ProgramSource } from './core/shader/program.ts';
export { StateBlock, type StateBlockDescription } from './core/state/state-block.ts';
export { Gfx, type GfxOptions } from './webgpu/gfx.ts';
export type { Mesh, MeshData } from './webgpu/mesh/mesh.ts';
export type { VertexFormat } from './webgpu/mesh/vertex-layout.ts';
export type { Port } from './webgpu/port.ts';
export type { Bin, DrawContext, Frame, RenderDelegate, RenderObject } from './webgpu/render/frame.ts';
export type { TextureHandle } from './webgpu/texture/texture.ts';
