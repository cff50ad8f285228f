/** What the gallery says of each op and each scene. */
import type { Orbit } from '../../../gfx/api/viewer.ts';
import type { BlendOp } from '../../../materials/api/fields.ts';
import { BLEND_STATES } from '../../../materials/api/fields.ts';
import type { SceneName } from '../../gallery.ts';

const LERP = 'S·α + D·(1 − α)';

export const OP_DESCRIPTIONS: Readonly<Record<BlendOp, { formula: string; remark: string }>> = {
  Add: { formula: 'S + D', remark: 'Only brightens. Alpha does not fade it.' },
  AddAlpha: { formula: 'S·α + D', remark: 'Brightens as far as alpha says.' },
  Mul: { formula: 'S·D', remark: 'Only darkens. Alpha does not fade it.' },
  LerpAlpha: { formula: LERP, remark: 'Ordinary transparency, and the default.' },
  Sub: { formula: LERP, remark: 'The engine never subtracted: it is LerpAlpha.' },
  None: { formula: 'S', remark: 'No blending. Only the alpha test makes holes.' },
};

/** In WebGPU's words, as `port.json` has them. */
export function factorsOf(op: BlendOp): string {
  const { srcFactor, dstFactor } = BLEND_STATES[op].color;
  return op === 'None' ? 'blending off' : `${srcFactor}, ${dstFactor}`;
}

export const SCENE_DESCRIPTIONS: Readonly<Record<SceneName, { title: string; description: string; orbit: Orbit }>> = {
  card: {
    title: 'Colour card',
    description:
      'Alpha runs from 0 on the left to 1 on the right. Raise alphaRef, and the alpha test eats the card from the left under every op.',
    orbit: { yaw: 0, pitch: 0, distance: 3.2 },
  },
  foliage: {
    title: 'Crossed foliage',
    description:
      'Crossed cards cannot be sorted, so the second covers the first even where it lies behind. translucentZWrite mends that, but then faint texels hide leaves too: raise alphaRef until the fringes go. With alphaTest off, the whole card hides them.',
    orbit: { yaw: 0.15, pitch: 0.3, distance: 3.1 },
  },
  glass: {
    title: 'Overlapping glass',
    description:
      'The engine does not sort within a mesh, and here the near pane comes first. So the far frame lies over it; with translucentZWrite the far pane is lost behind it instead. Add and Mul do not care about order.',
    orbit: { yaw: 0, pitch: 0, distance: 3.2 },
  },
  cubemap: {
    title: 'Cube map',
    description:
      'The reflection is multiplied by the base texture’s alpha, which here falls from top to bottom. Clear glass therefore reflects nothing; for that, write a CustomMaterial.',
    orbit: { yaw: 0, pitch: 0.1, distance: 3.3 },
  },
};
