import type { GameFiles } from '../../../assets/files/game-files.ts';
import { extensionOf } from '../../../assets/files/paths.ts';
import { withoutImageExtension } from '../../../assets/files/texture-search.ts';

/** A DTS ends with its list of materials. */
const DTS_TAIL = 2 ** 16;
const PRINTABLE_RUN = /[ -~]{3,}/g;
const COLLADA_MATERIAL = /<(?:instance_)?material\s[^<>]*/g;
const ATTRIBUTE_VALUE = /(?<=["'])[^"']+(?=["'])/g;

export function isModelPath(path: string): boolean {
  return /\.(?:dts|dif|dae|ifl|fbx|obj|gltf|glb)$/i.test(path);
}

/** DTS and DIF put its length before a material's name. The name of a node ends with a zero instead. */
function countedStrings(text: string, bytes: Uint8Array): string[] {
  const strings: string[] = [];
  for (const { 0: run, index } of text.matchAll(PRINTABLE_RUN)) {
    // A length from 32 is printable itself.
    for (let start = index; start < index + run.length; start++) {
      const end = start + (bytes[start - 1] ?? 0);
      if (end > start && end <= index + run.length) strings.push(text.slice(start, end));
    }
  }
  return strings;
}

function candidatesIn(path: string, contents: Uint8Array): string[] {
  const extension = extensionOf(path).toLowerCase();
  const bytes = extension === '.dts' ? contents.subarray(-DTS_TAIL) : contents;
  const text = new TextDecoder('latin1').decode(bytes);
  if (extension === '.dts' || extension === '.dif') return countedStrings(text, bytes);
  if (extension === '.dae')
    return (text.match(COLLADA_MATERIAL) ?? []).flatMap((tag) => tag.match(ATTRIBUTE_VALUE) ?? []);
  return (text.match(PRINTABLE_RUN) ?? []).flatMap((run) => [run.trim(), ...run.split(/[\s":]+/), ...run.split('"')]);
}

/** Without folders and image extensions, in lower case. Undefined unless there are models and all can be read. */
function readSlots(files: GameFiles, paths: readonly string[]): Set<string> | undefined {
  const slots = new Set<string>();
  for (const path of paths) {
    const bytes = files.bytes(path);
    if (!bytes) return undefined;
    for (const name of candidatesIn(path, bytes))
      slots.add(withoutImageExtension(name.slice(name.search(/[^/\\]*$/))).toLowerCase());
  }
  return paths.length > 0 ? slots : undefined;
}

/**
 * Makes a test of whether one of these models may have a material slot of a name. Models are searched for strings, not parsed, so
 * the test errs towards yes. `isWord` says whether the scripts hold a word, which may then name a skin or a prefix.
 */
export function modelSlotTest(
  files: GameFiles,
  paths: readonly string[],
  isWord: (word: string) => boolean,
): (name: string) => boolean {
  const slots = readSlots(files, paths);
  if (slots === undefined) return () => true;
  // A skin replaces the `base` that starts a slot's name. Before a dot, its own name is often computed.
  // COLLADA's importer may put a prefix before every name.
  const isDerived = (stem: string): boolean =>
    Array.from(stem).some((next, at) => {
      const [head, rest] = [stem.slice(0, at), stem.slice(at)];
      return (
        (slots.has(`base${rest}`) && (next === '.' || isWord(head))) ||
        (head.endsWith('_') && slots.has(rest) && isWord(head))
      );
    });
  return (name) => {
    const stem = withoutImageExtension(name).toLowerCase();
    const isSearchable = /^[ -~]{3,}$/.test(stem) && !/[&<>'"]/.test(stem);
    return !isSearchable || slots.has(stem) || isDerived(stem);
  };
}
