import { checkModule } from '../hlsl/check/module.ts';
import { parseHlsl } from '../hlsl/parse/declarations.ts';
import type { Helper } from '../ir/nodes.ts';
import { preprocess } from '../preprocess/preprocess.ts';
import { SourceFile } from '../source/source-file.ts';

const COMPILED = new Map<string, Helper>();

/** A function that a pass needs, written in HLSL. The same text always gives the same helper. */
export function helper(name: string, source: string): Helper {
  let compiled = COMPILED.get(source);
  if (!compiled) {
    const file = new SourceFile(name, source);
    const { module, diagnostics } = checkModule(parseHlsl(preprocess(file, {}).tokens), file, name);
    if (!module) throw new Error(`the helper ${name} does not compile: ${diagnostics[0]?.message}`);
    const { signature } = module.entry;
    // Without a span it counts as the compiler's, and gives way to an author's function of the same name.
    compiled = { signature: { ...signature, span: undefined }, body: module.functions.get(signature)! };
    COMPILED.set(source, compiled);
  }
  return compiled;
}

/** The ending that tells a helper for vectors from its scalar twin, as WGSL has no overloads. */
export function sizeSuffix(size: number): string {
  return size === 1 ? '' : String(size);
}
