import type { Dialect } from '../../shadergen/engine/dialect.ts';
import type { Target } from '../../shadergen/program.ts';
import { TEXTURE_FOLDER } from './port-files.ts';
import type { LeftOutOutcome, PortOutcome, PortResult } from './result.ts';

/** A port in a few figures. Plain data. */
export interface PortSummary {
  readonly dialect: Dialect;
  readonly targets: readonly Target[];
  readonly programs: number;
  readonly textures: number;
  readonly outcomes: readonly PortOutcome[];
  readonly leftOut: readonly LeftOutOutcome[];
}

export function summarize({ manifest, paths, outcomes, leftOut }: PortResult): PortSummary {
  const programs = Object.values(manifest.programs);
  return {
    dialect: manifest.dialect,
    targets: [...new Set(programs.flatMap((program) => Object.keys(program.outputs) as Target[]))],
    programs: programs.length,
    textures: paths.filter((path) => path.startsWith(`${TEXTURE_FOLDER}/`)).length,
    outcomes,
    leftOut,
  };
}
