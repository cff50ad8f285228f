import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { GpuUnavailableError, openDawn } from '../../../gfx/node/dawn.ts';

/** What each kind of adapter does: give a device, refuse one, or not exist. */
const machine = vi.hoisted(() => ({ adapters: {} }));

vi.mock('../../../gfx/node/chromium.ts', () => ({ findSwiftShader: () => '/nowhere/vk_swiftshader_icd.json' }));
vi.mock('webgpu', () => ({
  globals: {},
  create: (flags) => ({
    async requestAdapter({ featureLevel = undefined, forceFallbackAdapter = false } = {}) {
      const kind = flags.length > 0 ? 'software' : forceFallbackAdapter ? 'fallback' : (featureLevel ?? 'hardware');
      const requestDevice = async () => {
        if (machine.adapters[kind] === 'refuses') throw new Error(`no memory on ${kind}\nat some place`);
        return { label: kind };
      };
      return machine.adapters[kind] ? { features: new Set(), limits: {}, requestDevice } : null;
    },
  }),
}));

beforeEach(() => vi.stubEnv('VK_ICD_FILENAMES', 'a driver of the machine'));
afterEach(() => vi.unstubAllEnvs());

test.each([
  [{ hardware: 'works', software: 'works' }, 'hardware'],
  [{ hardware: 'refuses', software: 'works' }, 'software'],
  [{ hardware: 'refuses', fallback: 'works' }, 'fallback'],
  [{ compatibility: 'works' }, 'compatibility'],
])('with the adapters %j the device is the %s one', async (adapters, kind) => {
  machine.adapters = adapters;
  expect((await openDawn()).device.label).toBe(kind);
});

test.each([
  [{}, /^WebGPU found no GPU; install/],
  [{ hardware: 'refuses', software: 'refuses' }, /^WebGPU could not start \(no memory on hardware\); install/],
])('with the adapters %j the error says why, and what to do', async (adapters, message) => {
  machine.adapters = adapters;
  await expect(openDawn()).rejects.toThrow(message);
  await expect(openDawn()).rejects.toBeInstanceOf(GpuUnavailableError);
});
