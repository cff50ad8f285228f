/** The runtime and the viewer on it. */

export type { GfxDiagnostic } from '../core/errors.ts';
export { messageOf } from '../core/errors.ts';
export type { PassTexture, PortManifest, PortMaterial, PortPass, RenderState } from '../core/port/format.ts';
export { PORT_FORMAT_VERSION } from '../core/port/format.ts';
export type { Matrix } from '../core/scene/matrix.ts';
export { IDENTITY } from '../core/scene/matrix.ts';
export { readPixels } from '../viewer/read-pixels.ts';
export type { StandIn, ViewedMaterial } from '../viewer/viewed-material.ts';
export type { Orbit, ViewSettings } from '../viewer/viewer.ts';
export { DEFAULT_ORBITS, Viewer } from '../viewer/viewer.ts';
export { Gfx } from '../webgpu/gfx.ts';
export type { Port } from '../webgpu/port.ts';
export type { RenderObject } from '../webgpu/render/frame.ts';
