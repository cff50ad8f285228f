/** How a game's material is looked at. All of it is in the URL. */
import { batch } from '@preact/signals';
import { parseBackground, SHAPES, type Shape } from '../../../gfx/api/settings.ts';
import { DEFAULT_ORBITS, type Orbit, type ViewSettings } from '../../../gfx/api/viewer.ts';
import { TARGETS, type Target } from '../../../shadergen/api/programs.ts';
import { background, channelsOf, hexColor } from '../common/background.tsx';
import { type OrbitState, orbitOf, parseOrbit } from '../common/orbit.ts';
import { anyText, between, flag, inUrl, oneOf, wholeBetween } from '../common/url-state.ts';

export const TABS = ['fields', 'passes', 'problems', 'scene'] as const;
/** SPIR-V is not text. */
export const SHOWN_TARGETS = TARGETS.filter((name) => name !== 'spirv');

export const material = inUrl('material', '', anyText);
export const variant = inUrl('variant', '', anyText);
export const search = inUrl('search', '', anyText);
export const faultsOnly = inUrl('faults', false, flag);
export const tab = inUrl<(typeof TABS)[number]>('tab', 'fields', oneOf(TABS));

export const pass = inUrl('pass', 0, wholeBetween(0, 99));
export const shaderFile = inUrl('shader', 0, wholeBetween(0, 999));
export const target = inUrl<Target>('target', 'wgsl', oneOf(SHOWN_TARGETS));
export const codeIsLarge = inUrl('code', false, flag);

export const mesh = inUrl<Shape>('mesh', 'sphere', oneOf(SHAPES));
export const orbitState = inUrl<OrbitState>('orbit', [], parseOrbit);
/** In seconds; the clock is stopped there. Below 0, it runs. */
export const stoppedAt = inUrl('time', matchMedia('(prefers-reduced-motion)').matches ? 0 : -1, between(-1, 1e6));
export const opacity = inUrl('visibility', 1, between(0, 1));

/** Where the sun stands, in degrees. These defaults are the sun of `retorque render`. */
export const sunAzimuth = inUrl('azimuth', -39, between(-180, 180));
export const sunElevation = inUrl('elevation', 40, between(-90, 90));
export const sunStrength = inUrl('sun', 0.7, between(0, 2));
export const sunColor = inUrl('sunColor', 'ffffff', hexColor);
export const ambient = inUrl('ambient', 0.3, between(0, 1));

export const hasFog = inUrl('fog', false, flag);
export const fogStart = inUrl('fogStart', 1.5, between(0, 20));
export const fogDepth = inUrl('fogDepth', 2.5, between(0.1, 20));
export const fogColor = inUrl('fogColor', 'a9bccd', hexColor);

export function currentOrbit(): Orbit {
  return orbitOf(orbitState.value, DEFAULT_ORBITS[mesh.value]);
}

export function chooseMesh(shape: Shape): void {
  batch(() => {
    mesh.value = shape;
    orbitState.value = [];
  });
}

export function showSettings(): ViewSettings {
  const [azimuth, elevation] = [(sunAzimuth.value * Math.PI) / 180, (sunElevation.value * Math.PI) / 180];
  const level = Math.cos(elevation);
  const [red, green, blue] = channelsOf(sunColor.value).map((channel) => channel * sunStrength.value);
  return {
    mesh: mesh.value,
    orbit: currentOrbit(),
    background: parseBackground(background.value),
    visibility: opacity.value,
    lights: [
      {
        color: [red!, green!, blue!],
        direction: [-Math.sin(azimuth) * level, Math.cos(azimuth) * level, -Math.sin(elevation)],
      },
    ],
    ambient: [ambient.value, ambient.value, ambient.value],
    fog: hasFog.value
      ? { color: channelsOf(fogColor.value), start: fogStart.value, end: fogStart.value + fogDepth.value }
      : null,
  };
}
