import { folderOf, joinPath } from '../../../assets/files/paths.ts';
import type { CompiledProgram } from '../../../shadergen/program.ts';
import type { ShaderData } from '../../classes/definition.ts';
import { safeName } from '../../port/file-names.ts';
import { samplerEntries, samplerStatement } from '../checks/samplers.ts';
import type { GameContext } from '../context.ts';
import type { Fix } from '../finding.ts';
import { OPENGL_FIELDS, type Program, STAGES, usualTwinPath } from '../shaders/shader-set.ts';
import { appendFields, lineEndOf } from './script-edits.ts';

/** What a script can hold between quotes in any encoding. */
const PLAIN_PATH = /^[ !#-[\]-~]+$/;

/** Plans the OpenGL files of ShaderData that have none. */
export class TwinWriter {
  readonly #context: GameContext;
  /** The text of each planned file, by lower-case path. */
  readonly #planned = new Map<string, string>();

  constructor(context: GameContext) {
    this.#context = context;
  }

  /** `compiled` has the target `glsl120`. Its two files are linked, so a twin is never written by halves. */
  plan(shader: ShaderData, { hlsl }: Program, { outputs, reflection }: CompiledProgram): Fix | undefined {
    if (!outputs.glsl120 || !reflection || outputs.glsl120.length !== STAGES.length) return undefined;
    const creates = new Map<string, string>();
    const statements: string[] = [];
    for (const [index, stage] of STAGES.entries()) {
      const source = (hlsl[index] ?? hlsl[0]!).file;
      const text = String(outputs.glsl120[index]!.contents).replaceAll('\n', lineEndOf(source.text));
      const named = shader.fields[OPENGL_FIELDS[stage]].value;
      const usual = this.#inExistingFolder(usualTwinPath(source.path));
      const own = joinPath(folderOf(usual), `${safeName(shader.name)}${stage === 'vertex' ? 'V' : 'P'}.glsl`);
      const path = (named ? [named.wanted] : [usual, own]).find((one) => this.#isFree(one, text) && !creates.has(one));
      if (!path) return undefined;
      creates.set(path, text);
      if (!named) statements.push(`${OPENGL_FIELDS[stage]} = "${path}";`);
    }
    const entries = samplerEntries(shader);
    for (const { unit, identifier } of reflection.samplers) {
      const isMapped = entries.some((entry) => entry.unit === unit && entry.name === identifier);
      if (!isMapped && unit < shader.fields.samplerNames.length) statements.push(samplerStatement(unit, identifier));
    }
    const edit = statements.length > 0 ? appendFields(shader, statements, this.#context.game) : undefined;
    if (!edit && statements.length > 0) return undefined;

    for (const [path, text] of creates) this.#planned.set(path.toLowerCase(), text);
    return {
      description: `write ${[...creates.keys()].join(' and ')} from the HLSL`,
      safety: 'unsafe',
      edits: edit ? [edit] : [],
      creates,
    };
  }

  /** A game may spell the folder `GL`. */
  #inExistingFolder(path: string): string {
    const start = `${folderOf(path)}/`.toLowerCase();
    const inside = this.#context.files.allPaths().find((other) => other.toLowerCase().startsWith(start));
    return (inside ?? path).slice(0, start.length) + path.slice(start.length);
  }

  #isFree(path: string, text: string): boolean {
    const found = this.#context.files.find(path);
    const isAbsent = found.kind === 'missing' && !found.outsideRoot;
    const isShader = PLAIN_PATH.test(path) && /^(?:[^./][^/:]*\/)*[^/:]+\.(?:glsl|vert|frag)$/i.test(path);
    return isAbsent && isShader && (this.#planned.get(path.toLowerCase()) ?? text) === text;
  }
}
