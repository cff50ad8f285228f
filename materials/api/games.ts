/** Opening, inspecting, porting and linting a game in memory. */

export { lintSettings, mergeOptions } from '../config/merge.ts';
export { type EngineChoice, pinnedEngine } from '../game/engine-choice.ts';
export type { Game, LoadOptions } from '../game/game.ts';
export { openGameFiles } from '../game/open-game.ts';
export { isScriptPath } from '../game/script-set.ts';
export { isStock, ownFirst } from '../game/stock.ts';
export type { FieldDescription } from '../inspect/describe-fields.ts';
export { describeFields, placeOf } from '../inspect/describe-fields.ts';
export type { Inspection } from '../inspect/inspect.ts';
export { inspectGame } from '../inspect/inspect.ts';
export { isJsonPath } from '../json/paths.ts';
export { setJsonField } from '../json/set-field.ts';
export { lineEndOf } from '../lint/fixes/script-edits.ts';
export { lintLoaded } from '../lint/lint.ts';
export { compileGuarded, compileOnDemand } from '../port/compile.ts';
export { FileNamer } from '../port/file-names.ts';
export type { PassWork, PortWork } from '../port/jobs.ts';
export { planPort } from '../port/jobs.ts';
export type { GameOptions, PortOptions } from '../port/options.ts';
export { port, portPlanned } from '../port/port.ts';
export type { PortOutcome, PortResult, PortStatus } from '../port/result.ts';
