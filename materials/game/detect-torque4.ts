/** Torque 3D 4 keeps materials in assets and lights them in another way, so it is recognised but not ported. */
import type { GameFiles } from '../../assets/files/game-files.ts';
import type { Engine } from '../../shadergen/engine/engines.ts';
import { type Diagnostic, diagnose } from '../../shadergen/source/diagnostic.ts';
import { classNamed } from '../classes/schema.ts';
import { literalText, type Script } from '../script/syntax/ast.ts';

export interface Torque4Evidence {
  readonly path: string;
  /** A clause that ends in "Torque 3D 4". */
  readonly reason: string;
  /** False where only the names of scripts speak for it. */
  readonly isCertain: boolean;
}

export const ASSET_FILE = /\.asset\.taml$/i;
const SNIFFED_ASSETS = 50;

function assetField({ outline }: Script): string | undefined {
  return outline.objects
    .flatMap(({ node }) => (classNamed(literalText(node.className) ?? '') ? node.fields : []))
    .find(({ name }) => /MapAsset$/i.test(name.text))?.name.text;
}

export function detectTorque4(scripts: readonly Script[], files: GameFiles): Torque4Evidence | undefined {
  const paths = files.allPaths();
  const like = (pattern: RegExp): string | undefined => paths.find((path) => pattern.test(path));
  const evidence = (path: string, predicate: string, isCertain = true): Torque4Evidence => ({
    path,
    reason: `${path} ${predicate}`,
    isCertain,
  });

  const hasOldMain = like(/^main\.cs(?:\.dso)?$/i) !== undefined;
  const main = like(/^main\.tscript(?:\.dso)?$/i);
  if (main && !hasOldMain) return evidence(main, 'is the main script of Torque 3D 4');
  const shader = like(/(?:^|\/)core\/rendering\/shaders\/brdf\.hlsl$/i);
  if (shader) return evidence(shader, 'is a shader of Torque 3D 4');
  // A few files that were copied into an older game do not make it a new one.
  if (hasOldMain) return undefined;

  const asset = paths
    .filter((path) => ASSET_FILE.test(path))
    .slice(0, SNIFFED_ASSETS)
    .find((path) => /<(?:Material|Image)Asset\b/.test(files.source(path)?.text ?? ''));
  if (asset) return evidence(asset, 'is an asset of Torque 3D 4');
  for (const script of scripts) {
    const field = assetField(script);
    if (field) return evidence(script.file.path, `sets ${field}, a field of Torque 3D 4`);
  }
  const script = like(/\.cs$/i) === undefined ? like(/\.tscript$/i) : undefined;
  if (script === undefined) return undefined;
  return evidence(script, 'has the extension of scripts in Torque 3D 4', like(/\.module$/i) !== undefined);
}

/** `readAs` is the engine for which the game is read all the same. */
export function diagnoseTorque4({ path, reason }: Torque4Evidence, readAs: Engine | undefined): Diagnostic {
  const subject = `${reason}, and that engine is outside retorque's range`;
  if (readAs) {
    const hint = 'Assets, physically based lighting and the blend ops of version 4 are not carried over.';
    return diagnose('warning', 'engine-unsupported', `${subject}; the game is read as ${readAs.title}`, path, { hint });
  }
  const hint =
    'retorque reads TGEA, and Torque 3D before version 4. To take what it can all the same, give --engine-version 3.10+.';
  return diagnose('error', 'engine-unsupported', `${subject}, so nothing of the game is read`, path, { hint });
}
