import type { Target } from '../program.ts';
import type { Reflection, Stage } from '../reflection.ts';
import { type Diagnostic, diagnose } from '../source/diagnostic.ts';
import { SourceFile } from '../source/source-file.ts';

/** One output of the compiler, under the path that a diagnostic should give. */
export interface WrittenFile {
  readonly target: Target;
  readonly path: string;
  /** Needed for GLSL. */
  readonly stage?: Stage | undefined;
  readonly contents: string | Uint8Array;
}

export interface WrittenProgram {
  readonly files: readonly WrittenFile[];
  readonly reflection: Reflection;
}

export function textOf({ contents }: WrittenFile): string {
  return typeof contents === 'string' ? contents : new TextDecoder().decode(contents);
}

/** A validator's objection. Without a line it stands for the file as a whole. */
export function refusal(tool: string, message: string, file: WrittenFile, line?: number, column = 1): Diagnostic {
  const diagnostic = diagnose('error', 'invalid-output', `${tool}: ${message.trim()}`, file.path, {
    hint: 'The generated code is at fault, not the game. Please report it with the shader.',
  });
  if (!line) return diagnostic;
  const excerpt = new SourceFile(file.path, textOf(file)).lineText(line);
  return { ...diagnostic, line, column, endLine: line, endColumn: column + 1, excerpt };
}
