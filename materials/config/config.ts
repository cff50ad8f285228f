import type { FileSystem } from '../../assets/files/file-system.ts';
import { type FileSettings, GameFiles } from '../../assets/files/game-files.ts';
import { versionFault } from '../../shadergen/engine/versions.ts';
import type { CustomFeature, CustomFeatures } from '../../shadergen/features/declaration.ts';
import { ENCODING_HINT, encodingNamed, WESTERN } from '../../shadergen/source/code-page.ts';
import { type Diagnostic, diagnose, SourceError } from '../../shadergen/source/diagnostic.ts';
import type { SourceFile } from '../../shadergen/source/source-file.ts';
import type { Span } from '../../shadergen/source/span.ts';
import { CannotRunError } from '../cannot-run.ts';
import { fileSettings } from '../game/file-settings.ts';
import type { LoadOptions } from '../game/game.ts';
import type { CustomBlendOp } from '../plan/plan.ts';
import { parseVariant } from '../plan/variant.ts';
import { mapValues } from '../records.ts';
import { parseJson } from './json.ts';
import { CONFIG_LIMITS } from './limits.ts';
import { SETTINGS } from './settings.ts';
import type { Located, Reader, ValueOf } from './shape.ts';

export const CONFIG_NAME = 'retorque.config.json';

type Settings = ValueOf<typeof SETTINGS>;

/** A game's `retorque.config.json`, with the templates that it names read in. It is data only: no code is run. */
export interface Config
  extends Omit<Settings, '$schema' | 'encoding' | 'engineVersion' | 'variants' | 'blendOps' | 'features'> {
  readonly encoding?: string;
  readonly engineVersion?: string;
  readonly variants?: readonly string[];
  readonly blendOps?: Readonly<Record<string, CustomBlendOp>>;
  readonly features?: CustomFeatures;
}

export interface LoadedConfig {
  /** Empty when the game has no config, or when the config has an error. */
  readonly config: Config;
  readonly diagnostics: readonly Diagnostic[];
}

type Report = (span: Span, message: string, hint?: string) => undefined;

const RULE = 'config';

function readTemplate(
  { value: path, span }: Located<string>,
  files: GameFiles,
  report: Report,
): SourceFile | undefined {
  const found = files.find(path);
  if (found.kind === 'file') return files.source(found.path) ?? report(span, `"${path}" cannot be read`);
  const hint = "Give its path from the game's root.";
  return report(span, `the template "${path}" ${found.outsideRoot ? 'lies outside the game' : 'does not exist'}`, hint);
}

function checkVariant({ value, span }: Located<string>, features: readonly string[], report: Report): string {
  try {
    parseVariant(value, features);
  } catch (error) {
    report(span, (error as RangeError).message);
  }
  return value;
}

function checkEncoding({ value, span }: Located<string>, report: Report): string {
  if (!encodingNamed(value)) report(span, `there is no encoding "${value}"`, ENCODING_HINT);
  return value;
}

/** WebGPU refuses a pipeline that gives these two operations any other factors. */
function checkBlend({ value, span }: Located<GPUBlendComponent>, report: Report): GPUBlendComponent {
  if (value.operation !== 'min' && value.operation !== 'max') return value;
  if ((value.srcFactor ?? 'one') !== 'one' || (value.dstFactor ?? 'one') !== 'one') {
    report(span, `the operation "${value.operation}" takes no factors other than "one"`);
  }
  return { operation: value.operation, srcFactor: 'one', dstFactor: 'one' };
}

function resolve(settings: Settings, files: GameFiles, report: Report): Config {
  const { $schema: _, encoding, engineVersion, variants, blendOps, features, ...plain } = settings;
  const mismatch = engineVersion && versionFault(engineVersion.value, plain.dialect);
  if (mismatch) report(engineVersion.span, mismatch.message, mismatch.hint);
  const places = { variants: variants ?? [], features: Object.values(features ?? {}).map(({ template }) => template) };
  for (const setting of ['variants', 'features'] as const) {
    const excess = places[setting][CONFIG_LIMITS[setting]];
    if (!excess) continue;
    report(excess.span, `there are more than the limit of ${CONFIG_LIMITS[setting]} ${setting}`);
    return {};
  }
  const resolveFeature = (feature: NonNullable<typeof features>[string]): CustomFeature => {
    const source = readTemplate(feature.template, files, report);
    return { ...feature, template: source?.text ?? '', path: source?.path };
  };
  const resolveBlendOp = ({ color, alpha }: NonNullable<typeof blendOps>[string]): CustomBlendOp => ({
    color: checkBlend(color, report),
    alpha: alpha && checkBlend(alpha, report),
  });
  return {
    ...plain,
    ...(encoding && { encoding: checkEncoding(encoding, report) }),
    ...(engineVersion && { engineVersion: engineVersion.value }),
    ...(variants && { variants: variants.map((name) => checkVariant(name, Object.keys(features ?? {}), report)) }),
    ...(blendOps && { blendOps: mapValues(blendOps, resolveBlendOp) }),
    ...(features && { features: mapValues(features, resolveFeature) }),
  };
}

/** Reads the config at a game's root. */
export function loadConfig(files: GameFiles): LoadedConfig {
  const found = files.find(CONFIG_NAME);
  if (found.kind === 'missing') return { config: {}, diagnostics: [] };
  const file = files.source(found.path);
  if (!file) return { config: {}, diagnostics: files.diagnostics.filter((problem) => problem.file === found.path) };
  if (file.text.trim() === '') return { config: {}, diagnostics: [] };

  const diagnostics: Diagnostic[] = [];
  const report: Report = (span, message, hint) => {
    diagnostics.push(diagnose('error', RULE, message, span, { hint }));
  };
  const reader: Reader = {
    spanOf: ({ loc }) => ({ file, start: loc.start.offset, end: loc.end.offset }),
    reject: (node, message, hint) => report(reader.spanOf(node), message, hint),
  };
  try {
    const settings = SETTINGS.read(parseJson(file, RULE), '', reader);
    const config = settings ? resolve(settings, files, report) : {};
    return { config: diagnostics.length > 0 ? {} : config, diagnostics };
  } catch (error) {
    if (error instanceof SourceError) return { config: {}, diagnostics: [error.toDiagnostic()] };
    throw error;
  }
}

/** The config is itself written in the encoding that it names, so that is looked for before it is parsed. */
function statedEncoding(fileSystem: FileSystem): FileSettings['encoding'] {
  const text = new GameFiles(fileSystem, { encoding: WESTERN }).source(CONFIG_NAME)?.text ?? '';
  const label = /"encoding"\s*:\s*"([^"]*)"/i.exec(text.replace(/^[ \t]*\/\/.*/gm, ''))?.[1];
  return label === undefined ? undefined : encodingNamed(label);
}

/** {@link loadConfig} for a caller that cannot go on with a faulty config. */
export function readConfig(fileSystem: FileSystem, options: Pick<LoadOptions, 'encoding'> = {}): Config {
  const { encoding = statedEncoding(fileSystem) } = fileSettings(options);
  const { config, diagnostics } = loadConfig(new GameFiles(fileSystem, { encoding }));
  if (diagnostics.length > 0) throw new CannotRunError(`${CONFIG_NAME} cannot be used`, { diagnostics });
  return config;
}
