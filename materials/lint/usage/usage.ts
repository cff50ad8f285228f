import { fileNameOf } from '../../../assets/files/paths.ts';
import { withoutImageExtension } from '../../../assets/files/texture-search.ts';
import { type Location, locate } from '../../../shadergen/source/diagnostic.ts';
import type { Definition } from '../../classes/definition.ts';
import type { UnportedDefinition } from '../../classes/unported.ts';
import type { ObjectReference, Value } from '../../classes/value.ts';
import type { Game } from '../../game/game.ts';
import type { EngineSource } from '../engine/engine-source.ts';
import { groupBy, textOf } from '../finding.ts';
import { ENGINE_NAMES } from './engine-names.ts';
import { isModelPath, modelSlotTest } from './model-names.ts';
import { declarationsOf, extentOf, usingText, withoutComments, wordsOf } from './script-text.ts';

/**
 * What leads to a definition, directly or through others.
 * - `game`: a model, a level, a script or the game's C++.
 * - `engine`: only the stock engine's own code.
 */
export type Use = 'game' | 'engine' | 'none';

/** A folder that defines this many of the engine's own names holds the engine's scripts, and not only art. */
const ENGINE_NAMES_IN_A_GAME = 5;

const TERRAIN_TAIL = 2 ** 16;
const TERRAIN_FILE = /(?<=["/\\])[^"/\\\n*]+\.ter(?=")/g;
const INTERNAL_NAME = /\binternalName\s*=\s*"([ -!#-~]+)"\s*;/i;
/** Up to its first dot. A string without a folder or an extension counts too, as a script may add those. */
const LAST_PART_OF_PATH = /(?<=["/\\])([^"/\\.\n]+)(?=[."])/g;
const FOUND_BY_PATTERN = /^(?:main|materials)\.cs$/;
/** A broken declaration may not look like one, so any mention of a class counts. */
const BEARS_ON_MATERIALS = /\b(?:(?:Custom|Terrain)?Material|(?:Shader|Cubemap|GFX\w+)Data|PostEffect|exec)\b/i;

/** Those that it inherits from or names in a field. */
function referencesOf({ parent, fields }: Definition): Definition[] {
  const values = Object.values(fields).flat() as Value<Partial<ObjectReference<Definition>> | null>[];
  return [parent, ...values.map(({ value }) => value?.target)].filter((one) => one !== undefined);
}

function holds(outer: Location, { line, column }: Location): boolean {
  return (line - outer.line || column - outer.column) >= 0 && (line - outer.endLine || column - outer.endColumn) < 0;
}

function once<Result>(make: () => Result): () => Result {
  let made: { result: Result } | undefined;
  return () => {
    made ??= { result: make() };
    return made.result;
  };
}

/** Which definitions a game draws with. Scripts and models are searched only when a question needs them. */
export class Usage {
  /** Otherwise the folder is only a part of a game, and what uses its definitions lies elsewhere. */
  readonly isWholeGame: boolean;
  readonly #game: Game;
  readonly #engineSource: EngineSource;
  readonly #uses = new Map<Definition, Use>();

  readonly #text = once(() => usingText(this.#game, (name) => !this.isWholeGame || this.#isPlaced(name)));
  readonly #words = once(() => groupBy(wordsOf(this.#text()), (word) => word));
  /** The editor saves a level's decals and trees in files beside it, with the names of their datablocks. */
  readonly #placed = once(() => this.#binaryTexts(/\.(?:decals|forest)$/i));
  /** A terrain's file ends with the names of its layers. */
  readonly #terrains = once(() => {
    const held = new Set(this.#game.files.allPaths().map((path) => fileNameOf(path).toLowerCase()));
    const isAnyAbsent = (this.#text().match(TERRAIN_FILE) ?? []).some((name) => !held.has(name));
    return isAnyAbsent ? [] : this.#binaryTexts(/\.ter$/i, TERRAIN_TAIL);
  });
  readonly #isModelSlot = once(() =>
    modelSlotTest(this.#game.files, this.#loadedModels(), (word) => this.#words().has(word)),
  );
  readonly #textures = once(() => groupBy(this.#game.mappings, ([, material]) => material));
  readonly #users = once(() =>
    groupBy(
      this.#game.definitions.flatMap((user) => referencesOf(user).map((used) => ({ user, used }))),
      ({ used }) => used,
    ),
  );
  readonly #places = once(() =>
    groupBy(
      this.#game.definitions.flatMap((definition) =>
        declarationsOf(definition).map((one) => ({ definition, place: locate(extentOf(one)) })),
      ),
      ({ place }) => place.file,
    ),
  );

  constructor(game: Game, engineSource: EngineSource) {
    this.#game = game;
    this.#engineSource = engineSource;
    const engines = game.definitions.filter(({ name }) => ENGINE_NAMES.has(name.toLowerCase()));
    this.isWholeGame =
      engines.length >= ENGINE_NAMES_IN_A_GAME || game.scripts.some(({ path }) => /\.mis$/i.test(path));
  }

  /** Those in whose declaration a place lies. A loop or an `eval` makes several in one. */
  definitionsAt(place: Location): Definition[] {
    return (this.#places().get(place.file) ?? []).filter((one) => holds(one.place, place)).map((one) => one.definition);
  }

  /** The TerrainMaterial or PostEffect in whose declaration a place lies. */
  unportedAt(place: Location): UnportedDefinition | undefined {
    return this.#game.unported.find(
      ({ declaration }) => declaration.span.file.path === place.file && holds(locate(extentOf(declaration)), place),
    );
  }

  /** True too if there is no terrain file to judge by, or one that a level names is absent. */
  isTerrainLayer({ declaration }: UnportedDefinition): boolean {
    const name = INTERNAL_NAME.exec(withoutComments(textOf(extentOf(declaration))))?.[1]?.toLowerCase();
    const terrains = this.#terrains();
    if (name === undefined || terrains.length === 0) return true;
    return terrains.some((text) => text.includes(String.fromCharCode(name.length).toLowerCase() + name));
  }

  /** Whether a script neither declares anything that is ported nor is run by its name. */
  isIdleScript(path: string): boolean {
    const name = fileNameOf(path).toLowerCase();
    const text = this.#game.files.source(path)?.text;
    if (text === undefined || !name.endsWith('.cs') || FOUND_BY_PATTERN.test(name)) return false;
    const isRun = ['/', '"'].some((before) => this.#text().includes(before + name));
    return !isRun && !BEARS_ON_MATERIALS.test(withoutComments(text));
  }

  /** Whether a script, a level or the game's C++ has its name, other than in a definition. */
  isNamed({ name }: Definition): boolean {
    const key = name.toLowerCase();
    const isInScripts = /^\w+$/.test(key) ? this.#words().has(key) : this.#text().includes(key);
    return isInScripts || this.#engineSource.quotes(key);
  }

  /** Whether anything but its own declaration has the name of a datablock. */
  isDatablockUsed(name: string): boolean {
    const key = name.toLowerCase();
    const isInScripts = (this.#words().get(key)?.length ?? 0) > 1;
    return isInScripts || this.#isPlaced(key);
  }

  /** Whether a model has a slot of this name, or a script may give it one as a skin. */
  isSlot(texture: string): boolean {
    const skin = `"${withoutImageExtension(texture).toLowerCase()}"`;
    return [skin, `=${skin.slice(1, -1)}`].some((one) => this.#text().includes(one)) || this.#isModelSlot()(texture);
  }

  of(definition: Definition): Use {
    if (!this.isWholeGame) return 'game';
    if (!this.#uses.has(definition)) this.#uses.set(definition, this.#findUse(definition));
    return this.#uses.get(definition)!;
  }

  #binaryTexts(pattern: RegExp, tail = Number.POSITIVE_INFINITY): string[] {
    const { files } = this.#game;
    const all = files.allPaths().flatMap((path) => (pattern.test(path) && files.bytes(path)) || []);
    return all.map((bytes) => new TextDecoder('latin1').decode(bytes.subarray(-tail)).toLowerCase());
  }

  #isPlaced(name: string): boolean {
    return this.#engineSource.quotes(name) || this.#placed().some((text) => text.includes(name));
  }

  /** Those whose name a script has. All count if none is named, or if a compiled script may name more. */
  #loadedModels(): string[] {
    const { files, diagnostics } = this.#game;
    const all = files.allPaths().filter(isModelPath);
    const stems = new Set(Array.from(this.#text().matchAll(LAST_PART_OF_PATH), ([, stem]) => stem));
    const named = all.filter((path) => stems.has(fileNameOf(path).toLowerCase().split('.')[0]));
    if (named.length === 0 || diagnostics.some(({ rule }) => rule === 'script-compiled')) return all;
    // A shape's own files name its frames.
    return [...named, ...all.filter((path) => /\.ifl$/i.test(path))];
  }

  #findUse(definition: Definition): Use {
    const users = new Set([definition]);
    for (const one of users) for (const { user } of this.#users().get(one) ?? []) users.add(user);
    const all = [...users];
    const isMapped = (one: Definition): boolean =>
      (one.class === 'Material' || one.class === 'CustomMaterial') &&
      (this.#textures().get(one) ?? []).some(([texture]) => this.isSlot(texture));
    if (all.some((one) => this.isNamed(one)) || all.some(isMapped)) return 'game';
    const needers = all.map(({ name }) => ENGINE_NAMES.get(name.toLowerCase()));
    return needers.some((one) => one === '' || (one && this.#words().has(one))) ? 'engine' : 'none';
  }
}
