import { existsSync, readFileSync } from 'node:fs';
import { join, parse } from 'node:path';
import type { PortProgram } from '../../gfx/core/port/format.ts';
import type { CacheCounts } from '../../shadergen/cache/program-cache.ts';
import type { CompiledProgram } from '../../shadergen/program.ts';
import type { Reflection } from '../../shadergen/reflection.ts';
import { type Diagnostic, diagnose, uniqueDiagnostics } from '../../shadergen/source/diagnostic.ts';
import { SourceFile } from '../../shadergen/source/source-file.ts';
import { CannotRunError } from '../cannot-run.ts';
import { fileSettings } from '../game/file-settings.ts';
import { failedProgram } from '../port/compile.ts';
import { FileNamer } from '../port/file-names.ts';
import type { ProgressListener } from '../port/options.ts';
import { type TranslateOptions, translate } from '../port/translate.ts';
import { mapValues } from '../records.ts';
import { type CacheOptions, openCompiler } from './compiler.ts';
import { ConfinedFolder } from './output/confined-folder.ts';
import { writeAtomically } from './output/disk-writes.ts';
import { checkIsFolderOrAbsent } from './output/placement.ts';
import { ShaderFiles } from './shader-files.ts';
import type { ValidationReport } from './validate.ts';

type Role = 'vertex' | 'pixel' | 'source';

/** The paths of one program's files. */
export type ProgramPaths = { readonly [role in Role]?: string | undefined };

export interface TranslateFilesOptions
  extends Omit<TranslateOptions, Role | 'resolveInclude' | 'compile'>,
    CacheOptions {
  readonly encoding?: string | undefined;
  readonly includeFolders?: readonly string[] | undefined;
  /** Also hands the output to Dawn, glslang and spirv-val. */
  readonly validate?: boolean | undefined;
  readonly onProgress?: ProgressListener | undefined;
}

export interface TranslatedProgram {
  readonly inputs: readonly string[];
  readonly ok: boolean;
  /** Each path starts with the output folder, as that was given. */
  readonly outputs: PortProgram['outputs'];
  readonly reflection: Reflection | null;
}

export interface TranslatedFiles {
  readonly results: readonly TranslatedProgram[];
  readonly diagnostics: readonly Diagnostic[];
  readonly cache: CacheCounts;
  /** Present with `validate`. */
  readonly validation?: ValidationReport | undefined;
}

const ROLES: readonly Role[] = ['vertex', 'pixel', 'source'];

function inputsOf(paths: ProgramPaths): string[] {
  return ROLES.flatMap((role) => paths[role] ?? []);
}

/** `waterV` with `waterP` is `water`; `basicV` with `glassP` is `basicV-glassP`. */
function programName(inputs: readonly string[]): string {
  const stems = inputs.map((path) => parse(path).name);
  const [vertex, pixel] = stems.map((stem) => stem.replace(/[._-]?(v|p|vs|ps|vert|frag|vertex|pixel)$/i, ''));
  return (vertex && vertex === pixel ? vertex : stems.join('-')).replaceAll('.', '_');
}

function refuseForeign({ path, text }: SourceFile): Diagnostic | undefined {
  const kind = /\.glsl$/i.test(path) ? 'GLSL' : text.slice(0, 64).includes('\0') ? 'not text' : undefined;
  return (
    kind && diagnose('error', 'shader-not-hlsl', `${path} is ${kind}`, path, { hint: 'Only HLSL source is read.' })
  );
}

function readProgram(paths: ProgramPaths, files: ShaderFiles): { [role in Role]?: SourceFile } | Diagnostic {
  const sources: { [role in Role]?: SourceFile } = {};
  for (const role of ROLES) {
    const file = paths[role] === undefined ? undefined : files.read(paths[role]);
    const refusal = file instanceof SourceFile ? refuseForeign(file) : file;
    if (refusal) return refusal;
    if (file instanceof SourceFile) sources[role] = file;
  }
  return sources;
}

function writeProgram(
  name: string,
  program: CompiledProgram,
  folder: ConfinedFolder,
  files: ShaderFiles,
): PortProgram['outputs'] {
  const write = (path: string, contents: string | Uint8Array): string => {
    const full = join(folder.root, path);
    const existing = folder.read(path);
    if (existing && files.isInput(full)) {
      throw new CannotRunError(`the output ${full} would replace an input`, { hint: 'Choose another output folder.' });
    }
    if (!existing?.equals(Buffer.from(contents))) writeAtomically(folder.prepare(path), contents);
    return full;
  };
  write(`reflection/${name}.json`, `${JSON.stringify(program.reflection, null, '\t')}\n`);
  return mapValues(program.outputs, (outputs, target) =>
    outputs.map(({ suffix, contents }) => write(`${target}/${name}${suffix}`, contents)),
  );
}

/** Translates shader files into a folder for each target, with their reflection in `reflection/`. */
export async function translateFiles(
  programs: readonly ProgramPaths[],
  output: string,
  { includeFolders = [], validate, onProgress, cache, cacheDir, ...settings }: TranslateFilesOptions = {},
): Promise<TranslatedFiles> {
  const absentFolder = includeFolders.find((folder) => !existsSync(folder));
  if (absentFolder !== undefined) throw new CannotRunError(`the include folder ${absentFolder} does not exist`);
  checkIsFolderOrAbsent(output);
  const files = new ShaderFiles(includeFolders, fileSettings(settings).encoding);
  const sources = programs.map((paths) => readProgram(paths, files));
  const absent = sources.filter((read): read is Diagnostic => 'rule' in read && read.rule === 'missing-file');
  if (absent[0] && absent.length === programs.length) throw new CannotRunError(absent[0].message, absent[0]);

  const compiler = openCompiler({ cache, cacheDir });
  const folder = new ConfinedFolder(output);
  const namer = new FileNamer();
  const results: TranslatedProgram[] = [];
  const diagnostics: (readonly Diagnostic[])[] = [];
  for (const [index, read] of sources.entries()) {
    const inputs = inputsOf(programs[index]!);
    onProgress?.(`Translating ${inputs[0]}`, index, programs.length);
    const name = namer.claim(programName(inputs));
    const program =
      'rule' in read
        ? failedProgram(read)
        : await translate({
            ...settings,
            ...read,
            resolveInclude: files.resolverFor(inputs),
            compile: compiler.compile,
          });
    const outputs = program.ok ? writeProgram(name, program, folder, files) : {};
    results.push({ inputs, ok: program.ok, outputs, reflection: program.reflection });
    diagnostics.push(program.diagnostics);
  }
  compiler.trim();
  const validator = validate ? await import('./validate.ts') : undefined;
  const written = results.flatMap(({ ok, outputs, reflection }) => (ok && reflection ? { outputs, reflection } : []));
  const validation = await validator?.validateOutput(written, (path) => readFileSync(path));
  return {
    results,
    diagnostics: [...uniqueDiagnostics(diagnostics.flat()), ...(validation?.diagnostics ?? [])],
    cache: compiler.counts,
    validation: validation?.report,
  };
}
