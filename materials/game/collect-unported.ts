import { expandScriptPath, folderOf, joinPath } from '../../assets/files/paths.ts';
import type { Declaration, Definition } from '../classes/definition.ts';
import type { Draft, FieldWrite } from '../classes/draft.ts';
import type { ClassName } from '../classes/field.ts';
import { type UnportedDefinition, unportedClassNamed } from '../classes/unported.ts';
import type { FileReference } from '../classes/value.ts';
import { withoutMount } from '../json/mount.ts';
import { describeDeclaration } from '../script/run/declarations.ts';
import type { Machine } from '../script/run/machine.ts';
import type { UnportedDraft } from '../script/run/unported-draft.ts';
import { literalText, type Script } from '../script/syntax/ast.ts';

/** Torque 3D's terrain has four maps. BeamNG's adds more, whose names end in `Tex`. */
const TEXTURE_FIELDS = { TerrainMaterial: /(?:map|tex)$/i, PostEffect: /^texture$/i };

function placeName(className: string, { span }: Declaration): string {
  return `${className}@${span.file.path}:${span.file.positionAt(span.start).line}`;
}

/** The engine sought an effect's texture beside its script, and a terrain's from the root. */
function findTexture({ host }: Machine, draft: UnportedDraft, { text = '', script }: FieldWrite): FileReference {
  const { files, engine } = host;
  const path = expandScriptPath(text, script);
  const isRelative = path === text && !path.startsWith('/');
  const mayLieBeside = isRelative && (draft.className === 'PostEffect' || draft.declaration.format !== undefined);
  const beside = mayLieBeside && files.findTexture(joinPath(folderOf(draft.declaration.script), path), engine);
  const fromRoot = files.findTexture(withoutMount(path, files), engine);
  const isBeside = beside && (beside.kind === 'file' || (fromRoot.kind !== 'file' && !path.includes('/')));
  return { ...(isBeside ? beside : fromRoot), written: text };
}

function check(
  machine: Machine,
  draft: UnportedDraft,
  name: string,
  resolve: (draft: Draft) => Definition,
): UnportedDefinition {
  const { className, declaration } = draft;
  const faults: string[] = [];
  // No error: the port lacks the definition either way.
  const fault = (rule: string, message: string, { spans }: FieldWrite): void => {
    faults.push(message);
    machine.report('warning', rule, message, spans.value);
  };
  const writes = [...draft.writes.values()].filter(({ text }) => text !== '');
  const files = writes
    .filter(({ name: field, text }) => TEXTURE_FIELDS[className].test(field) && text && !/^[$#]/.test(text))
    .map((write) => {
      const file = findTexture(machine, draft, write);
      if (file.kind === 'missing') {
        const problem = file.outsideRoot ? 'lies outside the game' : 'does not exist';
        fault('missing-file', `texture ${JSON.stringify(file.wanted)} ${problem}`, write);
      }
      return file;
    });
  const named = (field: string, wanted: ClassName): Draft | undefined => {
    const text = className === 'PostEffect' ? draft.textOf(field) : undefined;
    if (!text || text === '0') return undefined;
    const object = /^\d/.test(text) ? machine.objects.withId(Number.parseInt(text, 10)) : machine.objects.named(text);
    if (object?.draft?.className === wanted) return object.draft;
    const problem = object ? `is a ${object.className}, not a ${wanted}` : 'no script defines';
    fault('unresolved-reference', `${field} names ${text}, which ${problem}`, draft.writeOf(field)!);
    return undefined;
  };
  named('stateBlock', 'GFXStateBlockData');
  const shaderDraft = named('shader', 'ShaderData');
  const shader = shaderDraft && resolve(shaderDraft);
  return {
    class: className,
    name,
    declaration,
    reopenings: [...draft.reopenings.values()],
    fields: writes.map(({ name: field, index }) => (index === undefined ? field : `${field}[${index}]`)),
    files,
    shader: shader?.class === 'ShaderData' ? shader : undefined,
    faults,
  };
}

function skipped(
  className: UnportedDefinition['class'],
  name: string | undefined,
  declaration: Declaration,
  skippedBecause: string,
): UnportedDefinition {
  const common = { class: className, name: name || placeName(className, declaration), declaration };
  return { ...common, skippedBecause, reopenings: [], fields: [], files: [], faults: [] };
}

/** Every TerrainMaterial and PostEffect of `scripts`, whether or not evaluation made it. */
export function collectUnported(
  machine: Machine,
  scripts: readonly Script[],
  resolve: (draft: Draft) => Definition,
): UnportedDefinition[] {
  // A script that runs twice makes its objects twice.
  const byPlace = new Map<string, { draft: UnportedDraft; name: string | undefined }>();
  for (const { unported: draft, name: own, mode } of machine.objects.unported) {
    if (mode === 'consulted') continue;
    const name = own || draft.textOf('internalName');
    const { file, start } = draft.declaration.span;
    byPlace.set([file.path, start, name].join('\0'), { draft, name });
  }
  const made = [...byPlace.values()].map(({ draft, name }) =>
    check(machine, draft, name ?? placeName(draft.className, draft.declaration), resolve),
  );
  const unreached = scripts.flatMap(({ file, outline }) =>
    outline.objects.flatMap(({ node }) => {
      const className = unportedClassNamed(literalText(node.className) ?? '');
      if (!className || machine.reachedObjects.has(node)) return [];
      const declaration = describeDeclaration(node, { file }, 'unreached');
      const reason = 'evaluation does not reach it, as in a branch that is not taken';
      return [skipped(className, literalText(node.name), declaration, reason)];
    }),
  );
  return [...made, ...unreached];
}
