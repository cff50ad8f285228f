import type { VNode } from 'preact';
import type { PassTexture, PortPass, RenderState, StandIn } from '../../../gfx/api/viewer.ts';
import { counted } from '../../../materials/api/messages.ts';
import type { ConstantReflection, Reflection } from '../../../shadergen/api/programs.ts';
import type { GameSession } from './session.ts';

function describeBlend({ srcFactor, dstFactor, operation = 'add' }: GPUBlendComponent): string {
  return `${srcFactor}, ${dstFactor}${operation === 'add' ? '' : ` (${operation})`}`;
}

function stateRows(state: RenderState): [string, string | false][] {
  const { blend, alphaTest, stencil, writeMask, depthBias, depthBiasSlopeScale } = state;
  const [color, alpha] = blend ? [describeBlend(blend.color), describeBlend(blend.alpha)] : ['off', 'off'];
  return [
    ['Blend', color!],
    ['Alpha blend', alpha !== color && alpha!],
    ['Alpha test', alphaTest ? `${alphaTest.compare} ${alphaTest.ref}` : 'off'],
    ['Depth', `${state.depthCompare}, ${state.depthWrite ? 'written' : 'not written'}`],
    ['Depth bias', (depthBias !== 0 || depthBiasSlopeScale !== 0) && `${depthBias}, slope ${depthBiasSlopeScale}`],
    ['Cull', state.cullMode],
    ['Writes', writeMask !== 0xf && ([...'RGBA'].filter((_, bit) => writeMask & (1 << bit)).join('') || 'no colour')],
    [
      'Stencil',
      stencil !== null &&
        `${stencil.compare} ${stencil.ref}; fail ${stencil.failOp}, depth fail ${stencil.depthFailOp}, pass ${stencil.passOp}`,
    ],
  ];
}

function sourceOf(texture: PassTexture): string {
  const inGame = (path: string): string => path.replace(/^textures\//, '');
  if (texture.kind === 'file') return inGame(texture.path);
  if (texture.kind === 'cube') return `cube map: ${inGame(texture.faces[0]!)}, …`;
  if (texture.kind === 'special') return texture.name;
  return texture.name ? `missing: ${texture.name}` : 'not set';
}

function samplingOf({ state }: PassTexture): string {
  const distinct = (...values: string[]): string => [...new Set(values)].join('/');
  const anisotropy = state.maxAnisotropy > 1 ? `, ${state.maxAnisotropy}× anisotropic` : '';
  return `${distinct(state.addressModeU, state.addressModeV)}, ${distinct(state.magFilter, state.minFilter)}, mip ${state.mipmapFilter}${anisotropy}`;
}

function feedOf({ identifier, engine, default: initial }: ConstantReflection, pass: PortPass): string {
  const given = Object.hasOwn(pass.constants, identifier) ? pass.constants[identifier] : undefined;
  const numbers = (values: readonly number[]): string => values.map((value) => Number(value.toPrecision(4))).join(' ');
  if (given) return numbers(given);
  if (engine) return `engine: ${engine}`;
  return initial ? `default: ${numbers(initial)}` : 'set by the game';
}

function Guess({ name, standIns }: { name: string; standIns: readonly StandIn[] }): VNode | null {
  const standIn = standIns.find((candidate) => candidate.name === `$${name}`);
  return standIn ? <small class="info">shown with {standIn.value}</small> : null;
}

function Pass(props: { index: number; pass: PortPass; reflection: Reflection; standIns: readonly StandIn[] }): VNode {
  const { index, pass, reflection, standIns } = props;
  const rows = [...stateRows(pass.state), ['Glow', pass.glow && 'drawn again into the glow buffer'] as const];
  return (
    <details class="pass" open>
      <summary>
        Pass {index + 1} <code>{pass.program}</code>
      </summary>
      <table>
        <caption>State</caption>
        {rows.map(
          ([name, value]) =>
            value && (
              <tr key={name}>
                <th scope="row">{name}</th>
                <td>{value}</td>
              </tr>
            ),
        )}
      </table>
      <table>
        <caption>{counted(pass.textures.length, 'sampler')}</caption>
        {pass.textures.map((texture) => (
          <tr key={texture.unit}>
            <th scope="row">
              <code>${texture.sampler}</code>
              <small>s{texture.unit}</small>
            </th>
            <td class={texture.kind === 'missing' && texture.name ? 'error' : ''}>
              {sourceOf(texture)}
              <small>{samplingOf(texture)}</small>
              <Guess name={texture.sampler} standIns={standIns} />
            </td>
          </tr>
        ))}
      </table>
      <table>
        <caption>{counted(reflection.constants.length, 'constant')}</caption>
        {reflection.constants.map((constant) => (
          <tr key={constant.identifier}>
            <th scope="row">
              <code>${constant.name}</code>
              <small>{`${constant.type}, ${constant.stages.join(' and ')}`}</small>
            </th>
            <td>
              {feedOf(constant, pass)}
              <Guess name={constant.name} standIns={standIns} />
            </td>
          </tr>
        ))}
      </table>
    </details>
  );
}

export function Passes({ session }: { session: GameSession }): VNode {
  const manifest = session.report.value?.bundle?.manifest;
  if (!manifest) return <p class="empty">There are no passes, as the material is not ported.</p>;
  const { passes, bin } = manifest.materials[0]!;
  const standIns = session.picture.value?.standIns ?? [];
  return (
    <>
      <p class="aside">{`${counted(passes.length, 'pass', 'passes')}, in the ${bin} bin`}</p>
      {passes.map((pass, index) => (
        <Pass key={index} {...{ index, pass, standIns }} reflection={manifest.programs[pass.program]!.reflection} />
      ))}
    </>
  );
}
