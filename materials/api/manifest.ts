/** A port's manifest, for a worker that draws and needs no more. */
export { MANIFEST_NAME, relocateManifest } from '../port/manifest.ts';
