/** naga checks every WGSL module, and writes SPIR-V and MSL from it. */
import type * as NagaModule from 'naga-wasm';
import type { Reflection } from '../reflection.ts';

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
  const naga = await import('naga-wasm');
  // In Node the import has done this already, and it returns at once.
  await naga.init();
  return naga;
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
function bindMetalResources(msl: string, { constants, samplers }: Reflection): string {
  const bindings = (['vertex', 'pixel'] as const).flatMap((stage) => [
    ...(constants.some(({ stages }) => stages.includes(stage)) ? ['buffer(0)'] : []),
    ...samplers
      .filter(({ stages }) => stages.includes(stage))
      .flatMap(({ register }) => [`texture(${register})`, `sampler(${register})`]),
  ]);
  const pieces = msl.split(UNBOUND);
  if (pieces.length !== bindings.length + 1)
    throw new Error(`naga left ${pieces.length - 1} resources to bind, not ${bindings.length}`);
  return pieces.map((piece, i) => (i < bindings.length ? `${piece}[[${bindings[i]}]]` : piece)).join('');
}

export async function runNaga(
  wgsl: string,
  reflection: Reflection,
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
    return {
      ...(words && { spirv: new Uint8Array(words.buffer, words.byteOffset, words.byteLength) }),
      ...(wanted.msl && { msl: bindMetalResources(naga.writeMsl(module, info, { langVersion: [2, 0] }), reflection) }),
    };
  } catch (error) {
    if (error instanceof naga.NagaError) return { error: oneLine(error.formatted) };
    throw error;
  } finally {
    info?.free();
    module?.free();
  }
}
