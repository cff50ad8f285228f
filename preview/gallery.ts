/** The blend-op gallery is a small game like any other: a script, written here, that is ported and drawn. */
import type { BlendOp } from '../materials/api/fields.ts';
import { expandEscapes } from '../materials/api/fields.ts';

export const GALLERY_OPS: readonly BlendOp[] = ['Add', 'AddAlpha', 'Mul', 'LerpAlpha', 'Sub', 'None'];
export const SCENE_NAMES = ['card', 'foliage', 'glass', 'cubemap'] as const;
export type SceneName = (typeof SCENE_NAMES)[number];

const SKY_FACES = ['xpos', 'xneg', 'ypos', 'yneg', 'zpos', 'zneg'].map((face) => `sky/sky_${face}.png`);

/** Borrowed from the sample game. */
export const GALLERY_ART: readonly string[] = ['shore/fern.png', ...SKY_FACES];

/** What the gallery's materials are made from. */
export interface GalleryParameters {
  readonly scene: SceneName;
  readonly alphaTest: boolean;
  readonly alphaRef: number;
  readonly translucentZWrite: boolean;
}

export const SKY_SCRIPT = `new CubemapData(Sky) {${SKY_FACES.map((path, i) => `cubeFace[${i}] = "${path}";`).join('')}};`;

export function galleryMaterialName(op: BlendOp): string {
  return `Demo${op}`;
}

/** Emissive, so that lighting does not hide what the op does. */
export function galleryScript(op: BlendOp, parameters: GalleryParameters, texture: string): string {
  const fields = [
    `baseTex[0] = "${expandEscapes(texture)}"`,
    'emissive[0] = true',
    parameters.scene === 'cubemap' ? 'cubemap = Sky' : 'doubleSided = true',
    'translucent = true',
    `translucentBlendOp = ${op}`,
    `translucentZWrite = ${parameters.translucentZWrite}`,
    `alphaTest = ${parameters.alphaTest}`,
    `alphaRef = ${parameters.alphaRef}`,
  ];
  return `new Material(${galleryMaterialName(op)})\n{\n${fields.map((field) => `   ${field};\n`).join('')}};\n`;
}
