/** `retorque/gfx`: loads a ported folder and draws its materials on WebGPU, without the compiler. */
export { type GfxDiagnostic, GfxError } from './errors.ts';
export { Gfx, type GfxOptions } from './gfx.ts';
export type { Material } from './material/material.ts';
export type { Geometry } from './mesh/geometry.ts';
export type { Mesh, MeshData } from './mesh/mesh.ts';
export { type Shape, shape } from './mesh/shapes.ts';
export type { VertexFormat } from './mesh/vertex-layout.ts';
export type { PortSource } from './port/file-reader.ts';
export type { PortManifest, PortMaterial, RenderState, SamplerState } from './port/format.ts';
export type { Port } from './port/port.ts';
export type { Bin, DrawContext, Frame, RenderDelegate, RenderObject } from './render/frame.ts';
export { lookAt, type Matrix } from './scene/matrix.ts';
export type { Camera, Color, Fog, Light } from './scene/scene.ts';
export type { ConstantBuffer } from './shader/constant-buffer.ts';
export type { ConstantHandle, Program, ProgramSource } from './shader/program.ts';
export { StateBlock, type StateBlockDescription } from './state/state-block.ts';
export type { TextureHandle } from './texture/texture.ts';
