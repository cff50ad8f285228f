import type { GameFiles } from '../../assets/files/game-files.ts';
import type { Dialect } from '../../shadergen/engine/dialect.ts';
import { engineOf } from '../../shadergen/engine/engines.ts';
import type { ClassName } from '../classes/field.ts';
import { classNamed, knownFields } from '../classes/schema.ts';
import { literalText, type ObjectDeclaration, type Script } from '../script/syntax/ast.ts';

export interface DetectedDialect {
  readonly dialect: Dialect;
  readonly reason: string;
}

/** How many TGEA declarations it takes to outweigh one `singleton`, which no TGEA could have run. */
const SINGLETON_WEIGHT = 10;
const SNIFFED_SHADERS = 20;

/** The first piece of evidence for something, and how much there is. */
class Evidence {
  weight = 0;
  first: string | undefined;

  add(script: Script, what: string, weight = 1): void {
    this.weight += weight;
    this.first ??= `${script.file.path} ${what}`;
  }
}

function fieldOnlyIn(
  node: ObjectDeclaration,
  className: ClassName,
  dialect: Dialect,
  other: Dialect,
): string | undefined {
  const [has, lacks] = [knownFields(className, engineOf(dialect)), knownFields(className, engineOf(other))];
  return node.fields
    .map(({ name }) => name.text)
    .find((name) => has.has(name.toLowerCase()) && !lacks.has(name.toLowerCase()));
}

function sets(node: ObjectDeclaration, field: string): boolean {
  return node.fields.some(({ name }) => name.text.toLowerCase() === field);
}

function weighScripts(scripts: readonly Script[]): Record<'t3d' | 'tgea' | 'since18', Evidence> {
  const [t3d, tgea, since18] = [new Evidence(), new Evidence(), new Evidence()];
  for (const script of scripts) {
    const { constructs, objects } = script.outline;
    for (const word of ['singleton', 'foreach'] as const)
      if (constructs.has(word)) t3d.add(script, `uses "${word}"`, SINGLETON_WEIGHT);
    if (constructs.has('anonymous-function')) t3d.add(script, 'has a function without a name', SINGLETON_WEIGHT);
    for (const { node } of objects) {
      const className = classNamed(literalText(node.className) ?? '');
      if (!className) continue;
      const t3dField =
        fieldOnlyIn(node, className, 't3d', 'tgea1.8') ?? (sets(node, 'sampler') ? 'sampler[...]' : undefined);
      const newField = fieldOnlyIn(node, className, 'tgea1.8', 'tgea1.7');
      if (node.keyword === 'singleton') t3d.add(script, 'uses "singleton"');
      else if (sets(node, 'basetex') || fieldOnlyIn(node, className, 'tgea1.8', 't3d'))
        tgea.add(script, 'sets a field of TGEA');
      else if (t3dField) t3d.add(script, `sets ${t3dField}, a field of Torque 3D`);
      if (className.startsWith('GFX')) since18.add(script, `declares a ${className}`);
      else if (newField) since18.add(script, `sets ${newField}`);
    }
  }
  return { t3d, tgea, since18 };
}

/** Up to TGEA 1.7 a shader had to give each constant its register. */
function findRegisterUse(files: GameFiles): string | undefined {
  const shaders = files.allPaths().filter((path) => /\.hlsl$/i.test(path));
  return shaders
    .slice(0, SNIFFED_SHADERS)
    .find((path) => /\bregister\s*\(\s*(?:c\d|[vp]c_)/i.test(files.source(path)?.text ?? ''));
}

/** Tells the dialect from what the scripts spell out and from the files beside them, without running anything. */
export function detectDialect(scripts: readonly Script[], files: GameFiles): DetectedDialect {
  const json = scripts.find(({ format }) => format);
  if (json?.format === 'beamNg')
    return { dialect: 't3d', reason: `${json.file.path} holds materials of BeamNG, which grew from Torque 3D` };
  const { t3d, tgea, since18 } = weighScripts(scripts);
  if (t3d.first && t3d.weight >= tgea.weight) return { dialect: 't3d', reason: t3d.first };
  if (json) return { dialect: 'tgea1.7', reason: `${json.file.path} holds materials of OpenMBU, an early TGEA` };
  const pathLike = (pattern: RegExp): string | undefined => files.allPaths().find((path) => pattern.test(path));
  // With its scripts compiled, a game still has its shaders.
  const t3dFile = tgea.first ? undefined : pathLike(/(?:^|\/)shaders\/common\/torque\.hlsl$/i);
  if (t3dFile) return { dialect: 't3d', reason: `${t3dFile} is a shader of Torque 3D` };
  if (since18.first) return { dialect: 'tgea1.8', reason: `${since18.first}, which came with TGEA 1.8` };
  const newFile = pathLike(/\.(?:glsl|csf)$/i);
  if (newFile) return { dialect: 'tgea1.8', reason: `${newFile} is a kind of file that came with TGEA 1.8` };
  const registers = pathLike(/(?:^|\/)shdrConsts\.h$/i) ?? findRegisterUse(files);
  if (registers)
    return { dialect: 'tgea1.7', reason: `${registers} gives constants their registers, and nothing needs TGEA 1.8` };
  return { dialect: 'tgea1.8', reason: 'nothing points to an earlier or a later engine' };
}
