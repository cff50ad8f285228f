import { engineConstantNamed } from '../../../shadergen/engine/constants.ts';
import { lex } from '../../../shadergen/preprocess/lexer.ts';
import { nearestName } from '../../../shadergen/source/spelling.ts';
import type { LintContext } from '../context.ts';
import { type Finding, finding, replacement } from '../finding.ts';
import { stringValue } from './engine-source.ts';

/** In lower case: every name in any shader, skipped text included, and those that the C++ gives to its generator. */
function shaderWords({ shaders, engineSource }: LintContext): Set<string> {
  const inShaders = shaders.sources.flatMap((file) => lex(file).tokens.filter(({ kind }) => kind === 'identifier'));
  const asked = new Set(engineSource.handles.map(({ literal }) => literal));
  const inCode = engineSource.files.flatMap(({ tokens }) =>
    tokens.filter((one) => one.kind === 'string' && !asked.has(one)),
  );
  return new Set([...inShaders.map(({ text }) => text), ...inCode.map(stringValue)].map((word) => word.toLowerCase()));
}

/** Code asks for a whole numbered series, of which a shader takes some. */
function unnumbered(name: string): string {
  return name.replace(/\d{1,2}$/, '');
}

/** Checks the names that C++ asks a shader for. */
export function checkHandles(context: LintContext): Finding[] {
  const { engineSource, shaders, engine, game } = context;
  if (engineSource.handles.length === 0) return [];
  const words = shaderWords(context);
  const uniforms = new Set(shaders.units.flatMap((unit) => unit.uniforms.map(({ name }) => name)));
  return engineSource.handles.flatMap(({ literal, name, isWhole }) => {
    if (!isWhole) return [];
    if (stringValue(literal) === name) {
      const message = `the engine knows a uniform as "$${name}", so "${name}" gives a handle that sets nothing`;
      const fix = replacement('safe', `write "$${name}"`, literal, `"$${name}"`);
      return [finding('error', 'cpp-handle-dollar', message, literal, { fix })];
    }
    const stem = name.split(/[.[]/)[0]!;
    if (!game || words.has(stem.toLowerCase()) || engineConstantNamed(stem, engine.constantNames)) return [];
    const unfed = [...uniforms].filter(
      (one) => !engineSource.feeds(one.toLowerCase()) && unnumbered(one) !== unnumbered(stem),
    );
    const meant = nearestName(stem, unfed);
    // The stock engine offers many values that no stock shader takes.
    const severity = engineSource.isWhole && !meant ? 'info' : 'warning';
    const details = meant && { hint: `Did you mean "$${meant}"?` };
    return [
      finding(severity, 'cpp-handle-unknown', `no shader of the game has a uniform ${name}`, literal, details || {}),
    ];
  });
}
