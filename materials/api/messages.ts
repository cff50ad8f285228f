/** Errors, wording and the version. */

export { CannotRunError } from '../cannot-run.ts';
export { engineChoiceOf, explainEngineChoice, UNSUPPORTED_VERSION } from '../game/engine-choice.ts';
export { type Loss, lossesOf } from '../port/losses.ts';
export { printable, printableJson } from '../printable.ts';
export { VERSION } from '../version.ts';
export { byteSize, counted } from '../wording.ts';
