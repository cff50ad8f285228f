/** Code that was right for TGEA 1.7, and that 1.8 either refuses or runs to another effect. */
import type { LintContext } from '../context.ts';
import { type Finding, type Fix, finding, replacement, textOf } from '../finding.ts';
import { removal } from '../fixes/script-edits.ts';
import type { CppFile } from './cpp-file.ts';

const LOOP = /^(?:while|for)$/;

function startsStatement(file: CppFile, at: number): boolean {
  return /^(?:[;{})]|else|do)$/.test(file.text(at - 1));
}

/** The word that governs a statement: the one before it, or before the parentheses that precede it. */
function headBefore(file: CppFile, at: number): number {
  return file.text(at - 1) === ')' ? file.partner(at - 1) - 1 : at - 1;
}

function isInLoop(file: CppFile, start: number): boolean {
  for (let at = start; at >= 0; at = file.encloser(at)) {
    let head = headBefore(file, at);
    // Without braces, the loop may stand before one or more conditions.
    while (file.text(head) === 'if') head = headBefore(file, head);
    if (LOOP.test(file.text(head)) || file.text(head) === 'do') return true;
  }
  return false;
}

/** A call whose result is used leaves the looping to someone else. */
function checkMainLoop(file: CppFile): Finding[] {
  return file.callsOf('doMainLoop').flatMap((at) => {
    const [start, end] = [file.chainStart(at), file.partner(at + 1)];
    if (!startsStatement(file, start) || file.text(end + 1) !== ';' || isInLoop(file, start)) return [];
    const span = file.span(start, end);
    const fix = replacement('safe', 'call it in a while loop', span, `while(${textOf(span)})`);
    return [finding('error', 'cpp-main-loop', 'doMainLoop() runs one frame, so the game exits at once', span, { fix })];
  });
}

/** The `set(handle, matrix)` that is the next use of the matrix at `at` within its block. */
function nextUpload(file: CppFile, at: number): number | undefined {
  const blockEnd = file.partner(file.encloser(at));
  const next = file.positionsOf(file.text(at)).find((other) => other > at);
  if (next === undefined || next > blockEnd) return undefined;
  const call = file.encloser(next) - 1;
  if (!/^set(?:Safe)?$/.test(file.text(call)) || file.text(call - 1) !== '->') return undefined;
  const value = file.argumentsOf(call)[1]?.filter(({ text }) => text !== '&');
  return value?.length === 1 && value[0] === file.tokens[next] ? call : undefined;
}

/** Whether the matrix at `at` has been transposed an odd number of times since it was declared or assigned. */
function undoesAnother(file: CppFile, at: number): boolean {
  const earlier = file.positionsOf(file.text(at)).filter((other) => other < at);
  const origin = earlier.findLastIndex((other) => file.text(other + 1) === '=' || file.declares(other, /^Matrix/));
  return earlier.slice(origin + 1).filter((other) => file.text(other + 2) === 'transpose').length % 2 === 1;
}

/** A shader that has the matrix on the right of its products needs the transpose. */
function wantsTranspose(handle: string, { engineSource, shaders }: LintContext): boolean {
  const names = engineSource.handles
    .filter(({ variable }) => variable === handle)
    .map(({ name }) => name.toLowerCase());
  const uniforms = shaders.units.flatMap((unit) => (unit.language === 'HLSL' ? unit.uniforms : []));
  const references = uniforms.flatMap(({ name, references }) => (names.includes(name.toLowerCase()) ? references : []));
  return references.length > 0 && references.every(({ file, end }) => /^\s*\)/.test(file.text.slice(end, end + 20)));
}

function checkTranspose(file: CppFile, context: LintContext): Finding[] {
  return file.callsOf('transpose').flatMap((at) => {
    const [matrix, end] = [file.ownerOf(at), file.partner(at + 1) + 1];
    if (matrix < 0 || file.text(end) !== ';') return [];
    const upload = nextUpload(file, matrix);
    if (upload === undefined || undoesAnother(file, matrix)) return [];
    if (wantsTranspose(file.argumentsOf(upload)[0]!.at(-1)?.text ?? '', context)) return [];
    const canRemove = /^[;{}]$/.test(file.text(matrix - 1));
    const fix: Fix = { description: 'remove the call', safety: 'unsafe', edits: [removal(file.span(matrix, end))] };
    const message = `${file.text(matrix)} is transposed before it is set, but the constant buffer does that itself`;
    const notes = [{ message: 'it is set here', span: file.span(upload) }];
    return [
      finding('warning', 'cpp-transpose', message, file.span(matrix, end - 1), {
        notes,
        fix: canRemove ? fix : undefined,
      }),
    ];
  });
}

function firstParameterType(file: CppFile, at: number): string {
  return file.text(file.text(at + 2) === 'const' ? at + 3 : at + 2);
}

function checkRenderObject(file: CppFile): Finding[] {
  const message = 'renderObject has its old parameters, which a render delegate cannot be bound to';
  const hint = 'TGEA 1.8 has renderObject(ObjectRenderInst*, BaseMatInstance*).';
  return file
    .callsOf('renderObject')
    .filter((at) => firstParameterType(file, at) === 'SceneState')
    .map((at) => finding('error', 'cpp-render-object', message, file.span(at), { hint }));
}

function isDeclared(name: string, type: RegExp, files: readonly CppFile[]): boolean {
  return files.some((file) => file.positionsOf(name).some((at) => file.declares(at, type)));
}

/** Whether the member at `at` is of MatInstance or an heir, by its qualifier, its object or the class around it. */
function isOfMatInstance(file: CppFile, at: number, files: readonly CppFile[]): boolean {
  const owner = file.text(file.ownerOf(at));
  if (owner) return /MatInstance/.test(owner) || isDeclared(owner, /MatInstance$/, files);
  for (let head = file.encloser(at) - 1; head >= 0 && !/^[;{}]$/.test(file.text(head)); head--) {
    if (/MatInstance/.test(file.text(head))) return true;
  }
  return false;
}

function checkMaterialInit(file: CppFile, files: readonly CppFile[]): Finding[] {
  const message = 'MatInstance::init no longer takes a SceneGraphData';
  const hint = "TGEA 1.8 takes the instance's features, the global features and the vertex flags.";
  return file.callsOf('init').flatMap((at) => {
    const first = firstParameterType(file, at);
    if (file.argumentsOf(at).length !== 2) return [];
    const isOld =
      first === 'SceneGraphData' || (file.text(at + 3) === ',' && isDeclared(first, /^SceneGraphData$/, files));
    return isOld && isOfMatInstance(file, at, files)
      ? [finding('error', 'cpp-material-init', message, file.span(at), { hint })]
      : [];
  });
}

/** By the nearest declaration above, or else by one in the file's header. */
function isPointer(file: CppFile, target: number, type: string, files: readonly CppFile[]): boolean {
  const name = file.text(target);
  const stem = (one: CppFile): string => one.source.path.replace(/\.\w+$/, '');
  const typeAt = (one: CppFile, at: number): string | undefined => {
    if (one.text(at - 1) === '>') return 'handle';
    return one.text(at - 1) === '*' && one.declares(at, /^(?!return$)/) ? one.text(at - 2) : undefined;
  };
  const above = file.positionsOf(name).flatMap((at) => (at <= target && typeAt(file, at)) || []);
  const header = files.filter((other) => other !== file && stem(other) === stem(file));
  return (
    (above.at(-1) ?? header.flatMap((one) => one.positionsOf(name).flatMap((at) => typeAt(one, at) ?? []))[0]) === type
  );
}

function checkResourceLoad(file: CppFile, files: readonly CppFile[]): Finding[] {
  return file.callsOf('load').flatMap((at) => {
    const type = file.text(file.ownerOf(at));
    const target = /^(?:GBitmap|DDSFile)$/.test(type) ? file.targetOf(at) : -1;
    if (target < 0 || !isPointer(file, target, type, files)) return [];
    const name = file.text(target);
    const fix =
      file.text(target - 2) === type
        ? replacement(
            'unsafe',
            `declare it Resource<${type}>`,
            file.span(target - 2, target),
            `Resource<${type}> ${name}`,
          )
        : undefined;
    const message = `${type}::load gives a Resource<${type}>, which may free the image while the pointer ${name} is in use`;
    const hint = `Keep it in a Resource<${type}>, and do not delete it.`;
    return [finding('error', 'cpp-resource-pointer', message, file.span(at - 2, at), { hint, fix })];
  });
}

export function checkOldCalls(context: LintContext): Finding[] {
  const { files } = context.engineSource;
  return files.flatMap((file) => [
    ...checkMainLoop(file),
    ...checkTranspose(file, context),
    ...checkRenderObject(file),
    ...checkMaterialInit(file, files),
    ...checkResourceLoad(file, files),
  ]);
}
