import { fileURLToPath } from 'node:url';
import { readTree } from './scratch.ts';

/** The sample game's files, by their paths from its root. */
export const SAMPLE_FILES = readTree(fileURLToPath(new URL('../../samples/tidepool', import.meta.url)));
