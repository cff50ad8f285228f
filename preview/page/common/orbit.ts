import type { Orbit } from '../../../gfx/api/viewer.ts';
import type { Parse } from './url-state.ts';

/** Yaw, pitch and distance as the URL holds them; empty for the scene's own. */
export type OrbitState = readonly [] | readonly [yaw: number, pitch: number, distance: number];

const RADIANS_PER_PIXEL = 0.008;
const KEY_STEP_PIXELS = 16;
const ZOOM_STEP = 1.12;
const [NEAREST, FARTHEST] = [1.3, 40];

export const ARROWS = new Map([
  ['ArrowLeft', [-1, 0] as const],
  ['ArrowRight', [1, 0] as const],
  ['ArrowUp', [0, -1] as const],
  ['ArrowDown', [0, 1] as const],
]);

export function clamp(value: number, min: number, max: number): number {
  return Math.min(Math.max(value, min), max);
}

function stateOf(yaw: number, pitch: number, distance: number): OrbitState {
  const short = (value: number): number => Number(value.toFixed(3));
  return [short(yaw % (2 * Math.PI)), short(clamp(pitch, -1.57, 1.57)), short(clamp(distance, NEAREST, FARTHEST))];
}

export const parseOrbit: Parse<OrbitState> = (text) => {
  const numbers = text.split(',').map(Number);
  return numbers.length === 3 && numbers.every(Number.isFinite)
    ? stateOf(numbers[0]!, numbers[1]!, numbers[2]!)
    : undefined;
};

export function orbitOf(state: OrbitState, usual: Orbit): Orbit {
  return state.length === 0 ? usual : { yaw: state[0], pitch: state[1], distance: state[2] };
}

export interface OrbitHandlers {
  onPointerDown(event: PointerEvent): void;
  onPointerMove(event: PointerEvent): void;
  onWheel(event: WheelEvent): void;
  onDblClick(): void;
  onKeyDown(event: KeyboardEvent): void;
}

/** Dragging, the wheel and the keys, for a canvas. */
export function orbitHandlers(current: () => Orbit, set: (state: OrbitState) => void): OrbitHandlers {
  let last = { x: 0, y: 0 };
  const move = (right: number, down: number, zoom: number): void => {
    const { yaw, pitch, distance } = current();
    set(stateOf(yaw - right * RADIANS_PER_PIXEL, pitch + down * RADIANS_PER_PIXEL, distance * zoom));
  };
  return {
    onPointerDown(event) {
      (event.currentTarget as Element).setPointerCapture(event.pointerId);
      last = { x: event.clientX, y: event.clientY };
    },
    onPointerMove(event) {
      if (!(event.currentTarget as Element).hasPointerCapture(event.pointerId)) return;
      move(event.clientX - last.x, event.clientY - last.y, 1);
      last = { x: event.clientX, y: event.clientY };
    },
    onWheel(event) {
      event.preventDefault();
      move(0, 0, ZOOM_STEP ** clamp(event.deltaY / 100, -1, 1));
    },
    onDblClick: () => set([]),
    onKeyDown(event) {
      if (event.ctrlKey || event.metaKey || event.altKey) return;
      const arrow = ARROWS.get(event.key);
      if (arrow) move(arrow[0] * KEY_STEP_PIXELS, arrow[1] * KEY_STEP_PIXELS, 1);
      else if (event.key === '+' || event.key === '=') move(0, 0, 1 / ZOOM_STEP);
      else if (event.key === '-') move(0, 0, ZOOM_STEP);
      else if (event.key === '0') set([]);
      else return;
      event.preventDefault();
    },
  };
}
