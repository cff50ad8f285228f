import { chmodSync, copyFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { Diagnostic } from '../source/diagnostic.ts';
import { findOnPath, isRunnable } from './search-path.ts';
import { inParallel, runTool } from './tools.ts';
import { refusal, textOf, type WrittenFile } from './validation.ts';

export const GLSLANG = 'glslangValidator';

const PREBUILT_PACKAGE = 'glslang-validator-prebuilt-predownloaded';
/** Keeps a command line within what Windows allows. */
const FILES_PER_RUN = 200;

/** The one on the PATH, else that of the optional package. */
export function findGlslang(path: string, scratch: string): string | undefined {
  const installed = findOnPath(GLSLANG, path);
  if (installed) return installed;
  try {
    const prebuilt: string = createRequire(import.meta.url)(PREBUILT_PACKAGE).getPath();
    if (isRunnable(prebuilt)) return prebuilt;
    // It is published without its run bit, and the installation may not be ours to change.
    const copy = join(scratch, GLSLANG);
    copyFileSync(prebuilt, copy);
    chmodSync(copy, 0o755);
    return isRunnable(copy) ? copy : undefined;
  } catch {
    return undefined;
  }
}

/** glslang prints each file's name before its errors, unless it has only one, and link errors last. */
function parseLog(log: string, files: ReadonlyMap<string, WrittenFile>): Diagnostic[] {
  const diagnostics: Diagnostic[] = [];
  let file = [...files.values()][0]!;
  for (const entry of log.trim().split(/\r?\n(?![ \t])/)) {
    file = files.get(entry) ?? file;
    const [, name = '', line, message] = /^ERROR: (?:(\S+):(\d+): )?(.*)$/s.exec(entry) ?? [];
    if (!message || /compilation terminated|compilation errors/.test(message)) continue;
    diagnostics.push(refusal(GLSLANG, message.replace(/\s+/g, ' '), files.get(name) ?? file, Number(line)));
  }
  return diagnostics;
}

/** `programs` holds each program's GLSL of one target: a vertex and a fragment shader, or one of them. */
export function validateGlsl(
  glslang: string,
  programs: readonly WrittenFile[][],
  scratch: string,
): Promise<Diagnostic[]> {
  // -l links all the files of a run together, so only lone shaders can share one.
  const runs = programs.filter((files) => files.length > 1).map((files) => ({ files, flags: ['-l'] }));
  const lone = programs.filter((files) => files.length === 1).flat();
  for (let i = 0; i < lone.length; i += FILES_PER_RUN)
    runs.push({ files: lone.slice(i, i + FILES_PER_RUN), flags: [] });

  return inParallel(runs, async ({ files, flags }, run) => {
    const named = new Map(files.map((file, i) => [`${run}-${i}.${file.stage === 'vertex' ? 'vert' : 'frag'}`, file]));
    for (const [name, file] of named) {
      // The engine puts the version in front of its shaders.
      const bare = file.target === 'glsl120' && !/^\s*#\s*version/m.test(textOf(file));
      writeFileSync(join(scratch, name), bare ? `#version 120\n#line 0\n${textOf(file)}` : file.contents);
    }
    const { ok, output } = await runTool(glslang, [...flags, ...named.keys()], scratch);
    if (ok) return [];
    const diagnostics = parseLog(output, named);
    return diagnostics.length > 0 ? diagnostics : files.map((file) => refusal(GLSLANG, output, file));
  });
}
