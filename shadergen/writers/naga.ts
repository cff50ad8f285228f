/** naga checks every WGSL module, and writes SPIR-V and MSL from it. */
import type * as NagaModule from 'naga-wasm';
import { globalsOf, originOf, reachableFunctions } from '../ir/inspect.ts';
import type { LinkedProgram } from '../link/program.ts';
import { ToolError } from '../tool-error.ts';

type Naga = typeof NagaModule;

export interface NagaResult {
  /** naga's report, when it refuses the module. */
  readonly error?: string;
  readonly spirv?: Uint8Array;
  readonly msl?: string;
}

const UNBOUND = '[[user(fake0)]]';

let loading: Promise<Naga> | undefined;

async function loadNaga(): Promise<Naga> {
  try {
    const naga = await import('naga-wasm');
    await naga.init();
    return naga;
  } catch (error) {
    // A process that keeps running may have the memory next time.
    loading = undefined;
    const cause = error instanceof Error ? error.message : String(error);
    const hint =
      'It needs WebAssembly, for which V8 reserves about 10 GB of address space, so lift any `ulimit -v`. ' +
      'The targets other than wgsl, spirv and msl work without it.';
    throw new ToolError(`naga, which checks WGSL, could not start: ${cause}`, hint);
  }
}

/** The report without the frame that naga draws around its excerpt. */
function oneLine(report: string): string {
  return report
    .replace(/[^ -~]+|\^+/g, ' ')
    .replace(/ +/g, ' ')
    .trim();
}

/**
 * This build of naga takes no binding map, and leaves a placeholder on each resource parameter of an entry point. They
 * come in the module's order, which is the reflection's: the constants, then a texture and a sampler for each unit.
 */
function bindMetalResources(msl: string, program: LinkedProgram): string {
  const { constants, samplers, identifiers } = program.resources;
  const bindings = program.stagesFor('modern').flatMap(({ shader }) => {
    // Lowering may have dropped the last mention of a uniform that the reflection lists, as in `pow(u, 0)`.
    const globals = [...globalsOf({ ...shader, functions: reachableFunctions(shader) })];
    const mentioned = new Set(globals.map((global) => identifiers.get(originOf(global))));
    return [
      ...(constants.some(({ identifier }) => mentioned.has(identifier)) ? ['buffer(0)'] : []),
      ...samplers
        .filter(({ identifier }) => mentioned.has(identifier))
        .flatMap(({ register }) => [`texture(${register})`, `sampler(${register})`]),
    ];
  });
  const pieces = msl.split(UNBOUND);
  if (pieces.length !== bindings.length + 1)
    throw new Error(`naga left ${pieces.length - 1} resources to bind, not ${bindings.length}`);
  return pieces.map((piece, i) => (i < bindings.length ? `${piece}[[${bindings[i]}]]` : piece)).join('');
}

/** naga adds an underscore to a name that ends in a digit, but a host asks for the reflection's. */
function restoreEntryNames(msl: string, { entryPoints }: LinkedProgram): string {
  return msl.replace(/^((?:vertex|fragment) \w+ )(\w+\d)_\(/gm, (whole, head, name) =>
    Object.values(entryPoints).includes(name) ? `${head}${name}(` : whole,
  );
}

export async function runNaga(
  wgsl: string,
  program: LinkedProgram,
  wanted: { spirv: boolean; msl: boolean },
): Promise<NagaResult> {
  loading ??= loadNaga();
  const naga = await loading;
  let module: NagaModule.Module | undefined;
  let info: NagaModule.ModuleInfo | undefined;
  try {
    module = naga.parseWgsl(wgsl);
    info = naga.validate(module);
    const words = wanted.spirv && naga.writeSpirv(module, info, { flags: { debug: true } });
    const msl = wanted.msl && naga.writeMsl(module, info, { langVersion: [2, 0] });
    return {
      ...(words && { spirv: new Uint8Array(words.buffer, words.byteOffset, words.byteLength) }),
      ...(msl && { msl: restoreEntryNames(bindMetalResources(msl, program), program) }),
    };
  } catch (error) {
    if (error instanceof naga.NagaError) return { error: oneLine(error.formatted) };
    throw error;
  } finally {
    info?.free();
    module?.free();
  }
}
