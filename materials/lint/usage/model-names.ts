import type { GameFiles } from '../../../assets/files/game-files.ts';
import { extensionOf } from '../../../assets/files/paths.ts';
import { withoutImageExtension } from '../../../assets/files/texture-search.ts';

/** A DTS ends with its list of materials. */
const DTS_TAIL = 2 ** 16;
const PRINTABLE_RUN = /[ -~]{3,}/g;
const COLLADA_MATERIAL = /<(?:instance_)?material\s[^<>]*/g;

export function isModelPath(path: string): boolean {
  return /\.(?:dts|dif|dae|ifl|fbx|obj|gltf|glb)$/i.test(path);
}

function namesIn(path: string, bytes: Uint8Array): string {
  const extension = extensionOf(path).toLowerCase();
  const text = new TextDecoder('latin1').decode(extension === '.dts' ? bytes.subarray(-DTS_TAIL) : bytes);
  return (text.match(extension === '.dae' ? COLLADA_MATERIAL : PRINTABLE_RUN) ?? []).join('\n').toLowerCase();
}

/** Undefined unless the game has models and all can be read. */
function readNames(files: GameFiles): string | undefined {
  const parts: string[] = [];
  for (const path of files.allPaths().filter(isModelPath)) {
    const bytes = files.bytes(path);
    if (!bytes) return undefined;
    parts.push(namesIn(path, bytes));
  }
  return parts.length > 0 ? parts.join('\n') : undefined;
}

/**
 * Makes a test of whether some model may have a material slot of a name. Models are searched as text, not parsed, so
 * the test errs towards yes. `isWord` says whether the scripts hold a word, which may then name a skin.
 */
export function modelSlotTest(files: GameFiles, isWord: (word: string) => boolean): (name: string) => boolean {
  const names = readNames(files);
  if (names === undefined) return () => true;
  // A skin replaces the `base` that starts a slot's name. Before a dot, its own name is often computed.
  const rests = new Set(Array.from(names.matchAll(/base([\w.-]{2,})/g), ([, rest]) => withoutImageExtension(rest!)));
  const isSkinned = (stem: string): boolean =>
    Array.from(stem).some((next, at) => rests.has(stem.slice(at)) && (next === '.' || isWord(stem.slice(0, at))));
  return (name) => {
    const stem = withoutImageExtension(name).toLowerCase();
    const isSearchable = /^[ -~]{3,}$/.test(stem) && !/[&<>'"]/.test(stem);
    return !isSearchable || names.includes(stem) || isSkinned(stem);
  };
}
