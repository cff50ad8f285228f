import { IDENTITY } from '../../../gfx/api/viewer.ts';
import type { SceneName } from '../../gallery.ts';
import type { Layer } from '../draw/renderer.ts';

/** Stands the plane upright, facing -Y, then turns it about Z and moves it. */
function upright(label: string, size: number, turn: number, [x, y, z]: readonly [number, number, number]): Layer {
  const [cos, sin] = [size * Math.cos(turn), size * Math.sin(turn)];
  return { label, shape: 'plane', transform: [cos, 0, sin, x, sin, 0, -cos, y, 0, size, 0, z, 0, 0, 0, 1] };
}

export const SCENES: Readonly<Record<SceneName, readonly Layer[]>> = {
  card: [upright('card', 1, 0, [0, 0, 0])],
  foliage: [upright('first card', 1, 0.6, [0, 0, 0]), upright('second card', 1, -0.6, [0, 0, 0])],
  glass: [upright('near pane', 0.62, 0, [-0.27, -0.3, -0.24]), upright('far pane', 0.72, 0, [0.33, 0.3, 0.3])],
  cubemap: [{ label: 'sphere', shape: 'sphere', transform: IDENTITY }],
};
