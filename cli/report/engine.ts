import type { EngineChoice } from '../../materials/api/games.ts';
import { explainEngineChoice } from '../../materials/api/messages.ts';
import { printable } from './terminal.ts';

/** The dialect, the version and the lighting, each with its evidence. */
export function engineLines(choice: EngineChoice): string[] {
  return explainEngineChoice(choice).map(({ label, text }) => printable(`${label}: ${text}.`));
}
