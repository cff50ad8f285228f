/** Gives each HLSL file of a folder alone to both compilers, and our output in every target to its validator. */

import { GameFiles } from '../../assets/files/game-files.ts';
import { DiskFileSystem } from '../../assets/node/disk-file-system.ts';
import { compileGuarded } from '../../materials/port/compile.ts';
import { type ProgramRequest, TARGETS } from '../../shadergen/program.ts';
import type { Stage } from '../../shadergen/reflection.ts';
import { INTERNAL_ERROR } from '../../shadergen/source/diagnostic.ts';
import { compileStage, firstError, profileOf } from './draw-d3d9.ts';
import { describeErrors } from './judge.ts';
import type { OutputCheck } from './output-check.ts';
import type { Reference, Shader } from './reference/reference.ts';
import type { Finding, Result } from './report.ts';

/** Errors that say a profile ran out of registers or instructions. */
const HARDWARE_LIMIT = /error X(4505|4507|4550|5608|5609|5426)\b/;
/** Errors of ours that say nothing about the source. */
const OWN_FAULTS = [INTERNAL_ERROR, 'invalid-output'];

/** Files do not say which stage they are, so the first profile that takes one decides. */
async function askMicrosoft(reference: Reference, request: ProgramRequest): Promise<{ stage: Stage; shader: Shader }> {
  const source = request.source!;
  const looksLikeVertex = /V(_\w+)?\.hlsl$|vert|vs\./.test(source.path.split('/').at(-1)!);
  const stages: Stage[] = looksLikeVertex ? ['vertex', 'pixel'] : ['pixel', 'vertex'];
  const refusals: { stage: Stage; shader: Shader }[] = [];
  for (const model of [3, 2]) {
    for (const stage of stages) {
      const shader = await compileStage(reference, source, profileOf(stage, model), request);
      if (shader.ok) return { stage, shader };
      refusals.push({ stage, shader });
    }
  }
  return refusals[0]!;
}

export async function judgeShader(
  reference: Reference,
  outputs: OutputCheck,
  request: ProgramRequest,
): Promise<Result> {
  const answer = await askMicrosoft(reference, request).catch((error: Error) => error);
  if (answer instanceof Error) return { outcome: 'reference failed', details: [answer.message] };
  const { stage, shader } = answer;
  const theirs = firstError(shader.log);
  if (shader.ok || HARDWARE_LIMIT.test(theirs.text)) {
    const targets = TARGETS.filter((target) => shader.ok || target !== 'hlsl9');
    const compiled = await compileGuarded({ ...request, targets });
    if (shader.ok && compiled.reflection?.entryPoints[stage] === null)
      return { outcome: 'invalid', details: [`it was not taken for a ${stage} shader`] };
    const result = await outputs.check(compiled, targets);
    if (shader.ok || result.outcome !== 'valid') return result;
    return { outcome: 'beyond Direct3D 9', details: [theirs.text, ...result.details] };
  }
  // Without a numbered error, the compiler gave up and did not judge the source.
  if (!/\berror X\d+/.test(theirs.text)) return { outcome: 'reference failed', details: [theirs.text || 'no message'] };

  const compiled = await compileGuarded({ ...request, targets: TARGETS });
  const ours = compiled.diagnostics.find(({ severity }) => severity === 'error');
  if (!ours) return { outcome: 'wrongly accepted', details: [theirs.text] };
  const both = [theirs.text, ...describeErrors(compiled)];
  if (OWN_FAULTS.includes(ours.rule)) return { outcome: 'not compiled', details: both };
  // With no line to compare, the two messages are shown to the reader.
  if (theirs.line === undefined) return { outcome: 'refused alike', details: both };
  const isAlike = ours.file === theirs.file && ours.line === theirs.line;
  return isAlike ? { outcome: 'refused alike', details: [] } : { outcome: 'refused elsewhere', details: both };
}

export async function* judgeLoneShaders(
  folder: string,
  isWanted: (name: string) => boolean,
  judge: (request: ProgramRequest) => Promise<Result>,
): AsyncGenerator<Finding> {
  const files = new GameFiles(new DiskFileSystem(folder));
  for (const name of files.allPaths().filter((path) => /\.hlsl$/i.test(path) && isWanted(path))) {
    const source = files.source(name);
    if (!source) yield { name, outcome: 'passed over', details: ['it cannot be read'] };
    else if (!/\bmain\s*\(/.test(source.text)) yield { name, outcome: 'without main', details: [] };
    else
      yield { name, ...(await judge({ source, defines: { TORQUE_SM: '30' }, resolveInclude: files.resolveInclude })) };
  }
  // Such as a folder that cannot be listed.
  for (const { file, severity, message } of files.diagnostics) {
    if (severity !== 'info' && isWanted(file)) yield { name: file, outcome: 'passed over', details: [message] };
  }
}
