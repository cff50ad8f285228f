import { batch, computed, signal } from '@preact/signals';
import type { Remote } from 'comlink';
import type { Orbit } from '../../../gfx/api/viewer.ts';
import { messageOf } from '../../../gfx/api/viewer.ts';
import { byteSize } from '../../../materials/api/messages.ts';
import { type GalleryParameters, SCENE_NAMES, type SceneName } from '../../gallery.ts';
import type { GalleryWorker } from '../../worker/gallery/gallery-worker.ts';
import { type OrbitState, orbitOf, parseOrbit } from '../common/orbit.ts';
import { between, flag, inUrl, oneOf, wholeBetween } from '../common/url-state.ts';
import { startWorker } from '../common/workers.ts';
import { SCENE_DESCRIPTIONS } from './descriptions.ts';

const MAX_TEXTURE_BYTES = 256 * 2 ** 20;

export const scene = inUrl<SceneName>('scene', 'card', oneOf(SCENE_NAMES));
export const opacity = inUrl('opacity', 1, between(0, 1));
export const alphaTest = inUrl('alphaTest', true, flag);
export const alphaRef = inUrl('alphaRef', 1, wholeBetween(0, 255));
export const translucentZWrite = inUrl('translucentZWrite', false, flag);
export const orbitState = inUrl<OrbitState>('sceneOrbit', [], parseOrbit);

export const ownTexture = signal<{ readonly name: string; readonly number: number } | null>(null);
export const textureError = signal('');
/** Undefined until it is known; null if WebGPU is there. */
export const noGpuReason = signal<string | null | undefined>(undefined);
export const failure = signal('');

export const parameters = computed<GalleryParameters>(() => ({
  scene: scene.value,
  alphaTest: alphaTest.value,
  alphaRef: alphaRef.value,
  translucentZWrite: translucentZWrite.value,
}));

export function currentOrbit(): Orbit {
  return orbitOf(orbitState.value, SCENE_DESCRIPTIONS[scene.value].orbit);
}

export function chooseScene(name: SceneName): void {
  batch(() => {
    scene.value = name;
    orbitState.value = [];
  });
}

export function fail(error: unknown): void {
  failure.value = messageOf(error);
}

let worker: Remote<GalleryWorker> | undefined;
let texturesLoaded = 0;

/** Started when the gallery is first shown. */
export function galleryWorker(): Remote<GalleryWorker> {
  if (!worker) {
    worker = startWorker<GalleryWorker>('gallery-worker');
    worker.start().then((reason) => {
      noGpuReason.value = reason;
    }, fail);
  }
  return worker;
}

export async function loadTexture(file: File | undefined): Promise<void> {
  if (!file) return;
  try {
    if (file.size > MAX_TEXTURE_BYTES) throw new Error(`it is larger than ${byteSize(MAX_TEXTURE_BYTES)}`);
    await galleryWorker().setOwnTexture(new Uint8Array(await file.arrayBuffer()));
    ownTexture.value = { name: file.name, number: ++texturesLoaded };
    textureError.value = '';
  } catch (error) {
    textureError.value = `${file.name}: ${messageOf(error)}`;
  }
}
