/** Constant buffers and state blocks that are made but never handed to the device. Variables are known by name alone. */
import type { LintContext } from '../context.ts';
import { type Finding, finding, groupBy } from '../finding.ts';
import type { CppFile } from './cpp-file.ts';

/** Calls that take such an object without bringing it to the device. */
const IDLE_CALLS = /^(?:if|while|mapSamplerNames|Assert\w*|SAFE_\w+)$/;

/** For each variable that takes the result of `maker`, the first place where it does. */
function madeIn(file: CppFile, maker: string): number[] {
  const targets = file.callsOf(maker).map((at) => file.targetOf(at));
  const byName = groupBy(
    targets.filter((at) => at >= 0),
    (at) => file.text(at),
  );
  return [...byName.values()].map(([first]) => first!);
}

/** Whether the value goes anywhere from here: to a call, another variable or the caller. */
function isHandedOn(file: CppFile, at: number): boolean {
  const after = file.afterSubscripts(at);
  const isUnwrapped = file.text(after) === '.' && /^get(?:Pointer)?$/.test(file.text(after + 1));
  if (!isUnwrapped && !/^[,;):]$/.test(file.text(after))) return false;
  const before = file.text(file.chainStart(at) - 1);
  if (before === '(' || before === ',') return !IDLE_CALLS.test(file.text(file.encloser(at) - 1));
  return ['=', 'return', '?', ':', '&'].includes(before);
}

/** A member may be used from any other file, unless that file makes one of the same name for itself. */
function isEverHandedOn(name: string, home: CppFile, maker: string, files: readonly CppFile[]): boolean {
  return files.some((file) => {
    if (!file.positionsOf(name).some((at) => isHandedOn(file, at))) return false;
    return file === home || !madeIn(file, maker).some((at) => file.text(at) === name);
  });
}

function checkBuffer(file: CppFile, at: number, { engineSource, engine }: LintContext): Finding[] {
  const name = file.text(at);
  const findings: Finding[] = [];
  const fill = file.callsOf('set', 'setSafe').find((call) => file.text(file.ownerOf(call)) === name);
  if (fill !== undefined && !isEverHandedOn(name, file, 'allocConstBuffer', engineSource.files)) {
    const message = `${name} is filled but never set, so the shader draws with another buffer's values`;
    const hint = `Call GFX->setShaderConstBuffer(${name}) before drawing.`;
    findings.push(finding('warning', 'cpp-buffer-unset', message, file.span(file.ownerOf(fill), fill), { hint }));
  }
  const isMapped = file.callsOf('mapSamplerNames').some((call) =>
    file
      .argumentsOf(call)
      .flat()
      .some(({ text }) => text === name),
  );
  if (!isMapped && engine.takesGlsl120) {
    const message = `${name} is not given to mapSamplerNames, so under OpenGL every sampler reads texture 0`;
    const hint = `Call the ShaderData's mapSamplerNames(${name}) after allocConstBuffer.`;
    findings.push(finding('warning', 'cpp-map-sampler-names', message, file.span(at), { hint }));
  }
  return findings;
}

function checkStateBlock(file: CppFile, at: number, { engineSource }: LintContext): Finding[] {
  const name = file.text(at);
  if (isEverHandedOn(name, file, 'createStateBlock', engineSource.files)) return [];
  const hint = `Call GFX->setStateBlock(${name}) before drawing.`;
  return [finding('warning', 'cpp-state-block-unset', `${name} is created but never set`, file.span(at), { hint })];
}

export function checkUnsetObjects(context: LintContext): Finding[] {
  return context.engineSource.files.flatMap((file) => [
    ...madeIn(file, 'allocConstBuffer').flatMap((at) => checkBuffer(file, at, context)),
    ...madeIn(file, 'createStateBlock').flatMap((at) => checkStateBlock(file, at, context)),
  ]);
}
