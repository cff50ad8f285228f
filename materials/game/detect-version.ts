import type { GameFiles } from '../../assets/files/game-files.ts';
import type { Dialect } from '../../shadergen/engine/dialect.ts';
import { ENGINES, type EngineRow, engineOf, versionRank } from '../../shadergen/engine/engines.ts';
import { classNamed, knownFields } from '../classes/schema.ts';
import { stockColor } from '../classes/stock-colors.ts';
import { literalText, type Script } from '../script/syntax/ast.ts';
import { FIELD_CLUES, STOCK_CLUES } from './version-clues.ts';

export interface DetectedVersion {
  readonly version: string;
  readonly reason: string;
}

/** Evidence that the engine is of a version or a later one, or that it is earlier than that version. */
interface Bound {
  readonly kind: 'since' | 'before';
  readonly version: string;
  /** `a.hlsl has toLinear`. */
  readonly fact: string;
}

/** Of each stock file, as a game may hold copies. */
const SNIFFED_COPIES = 4;
const SNIFFED_SHADERS = 20;
/** BeamNG's materials in JSON are younger than every release of Torque 3D 3, so the last one stands in for it. */
const BEAMNG_VERSION = '3.10';
/** Rows that differ only in these draw the same. */
const UNSEEN: readonly string[] = ['title', 'version', 'versionMacro', 'osMacro'] satisfies (keyof EngineRow)[];

function stockBounds(dialect: Dialect, files: GameFiles): Bound[] {
  const paths = files.allPaths().filter((path) => /\.(?:hlsl|h|cs|gui|dso)$/i.test(path));
  return STOCK_CLUES[dialect].flatMap(({ since: version, file, has, isStock, what }) =>
    paths
      .filter((path) => file.test(has ? path : path.replace(/\.dso$/i, '')))
      .slice(0, SNIFFED_COPIES)
      .flatMap((path): Bound[] => {
        if (!has) return [{ kind: 'since', version, fact: `there is ${path}` }];
        const text = files.source(path)?.text ?? '';
        if (has.test(text)) return [{ kind: 'since', version, fact: `${path} has ${what}` }];
        return isStock?.test(text) ? [{ kind: 'before', version, fact: `${path} lacks ${what}` }] : [];
      }),
  );
}

/** From what the game's own definitions set. */
function fieldBounds(rows: readonly EngineRow[], scripts: readonly Script[]): Bound[] {
  const bounds = new Map<string, Bound>();
  const add = (kind: Bound['kind'], version: string | undefined, fact: string): void => {
    if (version && !bounds.has(kind + version)) bounds.set(kind + version, { kind, version, fact });
  };
  const byName = rows.find((row) => row.bindsTexturesByName)?.version;
  const namedColors = rows.find((row) => row.readsColorNames)?.version;
  const deferred = rows.find((row) => row.prepassName === 'deferred')?.version;
  for (const { file, outline } of scripts) {
    for (const { node } of outline.objects) {
      const className = classNamed(literalText(node.className) ?? '');
      if (!className) continue;
      const known = knownFields(className, rows.at(-1)!);
      for (const { name, index, value } of node.fields) {
        const [key, text = ''] = [name.text.toLowerCase(), literalText(value)];
        add('since', FIELD_CLUES[rows[0]!.dialect].get(key), `${file.path} sets ${name.text}`);
        if (known.get(key)?.spec.type.kind === 'color' && stockColor(text))
          add('since', namedColors, `${file.path} gives a colour by its name`);
        if (className !== 'CustomMaterial') continue;
        if (key === 'sampler' && index) add('since', byName, `${file.path} sets sampler["name"]`);
        if (key === 'texture') add('before', byName, `${file.path} sets texture[n], and not sampler["name"]`);
        if (text.toLowerCase() === '#deferred') add('since', deferred, `${file.path} reads #deferred`);
      }
    }
  }
  return [...bounds.values()];
}

function ownShaderBounds(rows: readonly EngineRow[], files: GameFiles): Bound[] {
  const { version, prepassName } = rows.at(-1)!;
  if (prepassName !== 'deferred') return [];
  const shaders = files.allPaths().filter((path) => /\.hlsl$/i.test(path));
  const path = shaders
    .slice(0, SNIFFED_SHADERS)
    .find((one) => /\b(?:deferredUncondition|TORQUE_DEFERRED_UNCONDITION)\b/.test(files.source(one)?.text ?? ''));
  return path ? [{ kind: 'since', version, fact: `${path} reads the target #deferred` }] : [];
}

/** The versions that are still possible, and the evidence for each end of them. */
class Range {
  rows: readonly EngineRow[];
  readonly ends: Partial<Record<Bound['kind'], Bound>> = {};

  constructor(rows: readonly EngineRow[]) {
    this.rows = rows;
  }

  /**
   * A bound that would leave no version is passed over. What is new counts before what is old, since a game that
   * moved to a later engine keeps some of its old files.
   */
  narrow(bounds: readonly Bound[]): void {
    for (const kind of ['since', 'before'] as const) {
      for (const bound of bounds.filter((one) => one.kind === kind)) {
        const isLater = ({ version }: EngineRow): boolean => versionRank(version) >= versionRank(bound.version);
        const left = this.rows.filter((row) => isLater(row) === (kind === 'since'));
        if (left.length === 0 || left.length === this.rows.length) continue;
        this.rows = left;
        this.ends[kind] = bound;
      }
    }
  }
}

function looksDiffer(rows: readonly EngineRow[]): boolean {
  const looks = rows.map((row) => JSON.stringify(Object.entries(row).filter(([trait]) => !UNSEEN.includes(trait))));
  return new Set(looks).size > 1;
}

/**
 * Tells the version within a dialect, without running anything. The engine's own files come first. A game's own
 * definitions may have been copied from anywhere, so they only choose among the versions that those files leave.
 */
export function detectVersion(dialect: Dialect, scripts: readonly Script[], files: GameFiles): DetectedVersion {
  const all = ENGINES.filter((row) => row.dialect === dialect);
  if (all.length === 1) return { version: all[0]!.version, reason: 'the dialect has no other' };
  const range = new Range(all);
  range.narrow(stockBounds(dialect, files));
  if (range.rows.length > 1) range.narrow([...fieldBounds(all, scripts), ...ownShaderBounds(range.rows, files)]);

  const { rows, ends } = range;
  const ofBeamNg = scripts.find(({ format }) => format === 'beamNg');
  if (ofBeamNg && rows.length > 1 && rows.some((row) => row.version === BEAMNG_VERSION)) {
    const fact = `${ofBeamNg.file.path} is of BeamNG, whose engine is closed and matches no version exactly`;
    const doubt = `${BEAMNG_VERSION}, the last before Torque 3D 4, is assumed: --engine-version chooses another`;
    return { version: BEAMNG_VERSION, reason: `${fact}; ${doubt}` };
  }
  const usual = engineOf(dialect).version;
  const { version } = rows.find((row) => row.version === usual) ?? rows[0]!;
  const evidence = [
    ...(ends.since ? [`${ends.since.fact} (from ${ends.since.version})`] : []),
    ...(ends.before ? [`${ends.before.fact} (before ${ends.before.version})`] : []),
  ];
  if (!looksDiffer(rows) && evidence.length > 0) return { version, reason: evidence.join(', and ') };
  const span = `${rows[0]!.version} to ${rows.at(-1)!.version}`;
  const doubt = looksDiffer(rows)
    ? `${span} are possible and differ in look, so ${version} is assumed: --engine-version chooses another`
    : `${span} look the same`;
  return { version, reason: `${evidence.join(', and ') || 'nothing in the game tells the version'}; ${doubt}` };
}
