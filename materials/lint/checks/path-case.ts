import type { FoundFile } from '../../../assets/files/game-files.ts';
import type { Span } from '../../../shadergen/source/span.ts';
import type { Definition } from '../../classes/definition.ts';
import type { Assignment, FileReference, TextureReference, Value } from '../../classes/value.ts';
import type { LintContext } from '../context.ts';
import { type Finding, finding, groupBy, placeKey, replacement, textOf } from '../finding.ts';
import { literalSpan } from '../fixes/script-edits.ts';
import { includedNames } from '../shaders/includes.ts';

interface Mention {
  readonly place: Span;
  /** Where the path is spelled out, if it is. */
  readonly literal: Span | undefined;
  readonly found: FoundFile;
}

/** `real` may go on where `written` ends, or end in another extension. */
function recasePart(written: string, real: string): string {
  let shared = 0;
  while (shared < written.length && written[shared]!.toLowerCase() === real[shared]?.toLowerCase()) shared++;
  return real.slice(0, shared) + written.slice(shared);
}

/** The path as written, with its slashes, `./` and `../` kept, in the letter case of the disk. */
function recase(written: string, { wanted, path }: FoundFile): string {
  const real = path.split('/');
  const name = real.pop()!;
  const parts = written.split(/([/\\])/);
  parts.push(recasePart(parts.pop()!, name));
  let depth = wanted.split('/').length - 1;
  let climbed = 0;
  for (let at = parts.length - 3; at >= 0; at -= 2) {
    const part = parts[at]!;
    if (part === '..') climbed++;
    else if (part === '' || part === '.' || part === '~') continue;
    else if (climbed > 0) climbed--;
    else if (real[--depth]?.toLowerCase() === part.toLowerCase()) parts[at] = real[depth]!;
  }
  return parts.join('');
}

/** The files that a definition names, found or not. */
export function fileValues(definition: Definition): { value: FileReference; assignment: Assignment }[] {
  const samplers = definition.class === 'CustomMaterial' ? definition.samplers.map(({ texture }) => texture) : [];
  const values = [...Object.values(definition.fields).flat(), ...samplers] as Value<unknown>[];
  return values.flatMap(({ value, assignment }) => {
    const file = value as TextureReference | null;
    return assignment && (file?.kind === 'file' || file?.kind === 'missing') ? [{ value: file, assignment }] : [];
  });
}

function mentionsIn({ game, shaders, files }: LintContext): Mention[] {
  const inScripts = (game?.definitions ?? [])
    .flatMap(fileValues)
    .flatMap(({ value, assignment }) =>
      value.kind === 'file' ? [{ place: assignment.spans.value, literal: literalSpan(assignment), found: value }] : [],
    );
  const inShaders = shaders.sources.flatMap(includedNames).flatMap((name) => {
    const found = files.findInclude(textOf(name), name.file.path);
    return found.kind === 'file' ? [{ place: name, literal: name, found }] : [];
  });
  return [...inScripts, ...inShaders];
}

export function checkPathCase(context: LintContext): Finding[] {
  return [...groupBy(mentionsIn(context), ({ place }) => placeKey(place)).values()].flatMap((mentions) => {
    const wrong = mentions.find(({ found }) => found.caseDiffers);
    if (!wrong) return [];
    const { place, literal, found } = wrong;
    // Heirs in other folders read one bare name as different files.
    const spellings = new Set(literal && mentions.map((mention) => recase(textOf(literal), mention.found)));
    const [text] = spellings;
    const canFix = literal && text && spellings.size === 1 && text !== textOf(literal);
    const message = `"${found.wanted}" is ${found.path} on disk, which only a system that ignores letter case finds`;
    const fix = canFix ? replacement('safe', `write "${text}"`, literal, text) : undefined;
    return [finding('info', 'path-case', message, place, { fix })];
  });
}
