import type { CompiledProgram } from '../../shadergen/program.ts';
import type { Game } from '../game/game.ts';
import { Assembler } from './assemble.ts';
import { compileGuarded } from './compile.ts';
import { type PortWork, type ProgramJob, planPort } from './jobs.ts';
import type { PortOptions } from './options.ts';
import type { PortResult } from './result.ts';

/**
 * Ports a game's materials and ShaderData, in memory. What cannot be ported is left out and reported; the rest is
 * still there.
 *
 * @example
 * const result = await port(loadGame(fileSystem), { targets: ['wgsl'], only: ['Water'] });
 * const program = result.manifest.programs[result.manifest.materials[0].passes[0].program];
 * new TextDecoder().decode(result.read(program.outputs.wgsl[0]));
 */
export async function port(game: Game, options: PortOptions = {}): Promise<PortResult> {
  return portPlanned(game, await planPort(game, options), options);
}

/** {@link port} for a caller that keeps the plans. `work` is what `planPort` gave for this game and these options. */
export async function portPlanned(game: Game, work: PortWork, options: PortOptions): Promise<PortResult> {
  const compiled = new Map<ProgramJob, CompiledProgram>();
  for (const job of work.jobs) {
    options.onProgress?.(`Compiling ${job.name}`, compiled.size, work.jobs.length);
    compiled.set(job, await compileGuarded(job.request, options.compile));
  }
  return new Assembler(game, compiled, options).assemble(work);
}
