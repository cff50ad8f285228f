export function isJsonPath(path: string): boolean {
  return /\.json$/i.test(path);
}

/** OpenMBU's `*.mat.json`, and BeamNG's `*materials.json`. */
export function isJsonMaterialsPath(path: string): boolean {
  return /(?:\.mat|materials)\.json$/i.test(path);
}
