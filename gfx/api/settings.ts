/** What a user can choose for a picture, without the renderer. */

export type { Shape } from '../core/mesh/shapes.ts';
export { SHAPES } from '../core/mesh/shapes.ts';
export type { Background } from '../viewer/background.ts';
export { BACKGROUND_NAMES, parseBackground } from '../viewer/background.ts';
