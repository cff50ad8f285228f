import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

export const PROJECT_ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** Each may import only those after it. */
export const LAYERS = ['cli', 'preview', 'materials', 'gfx', 'assets', 'shadergen'];

export const sourceText = (path) => readFileSync(PROJECT_ROOT + path, 'utf8');

export const sourcePaths = (pattern = /\.tsx?$/) =>
  LAYERS.flatMap((layer) =>
    readdirSync(PROJECT_ROOT + layer, { recursive: true }).map((name) => `${layer}/${name}`.replaceAll('\\', '/')),
  ).filter((path) => pattern.test(path) && !path.includes('.generated.'));
