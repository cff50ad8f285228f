import type { CompiledProgram, OutputFile, Target } from '../program.ts';

/** Binary output (SPIR-V) is kept as base 64. */
type StoredFile = Omit<OutputFile, 'contents'> & { readonly contents: string | { readonly base64: string } };

/** A {@link CompiledProgram} that survives JSON. */
export type StoredProgram = Omit<CompiledProgram, 'outputs'> & {
  readonly outputs: Partial<Record<Target, readonly StoredFile[]>>;
};

function mapFiles<From, To>(
  outputs: Partial<Record<Target, readonly From[]>>,
  convert: (file: From) => To,
): Partial<Record<Target, readonly To[]>> {
  return Object.fromEntries(Object.entries(outputs).map(([target, files]) => [target, files.map(convert)]));
}

function toBase64(bytes: Uint8Array): string {
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
}

function fromBase64(text: string): Uint8Array {
  return Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
}

export function storeProgram(program: CompiledProgram): StoredProgram {
  const outputs = mapFiles(program.outputs, ({ contents, ...file }) => ({
    ...file,
    contents: typeof contents === 'string' ? contents : { base64: toBase64(contents) },
  }));
  return { ...program, outputs };
}

export function restoreProgram(stored: StoredProgram): CompiledProgram {
  const outputs = mapFiles(stored.outputs, ({ contents, ...file }) => ({
    ...file,
    contents: typeof contents === 'string' ? contents : fromBase64(contents.base64),
  }));
  return { ...stored, outputs };
}
