import { existsSync } from 'node:fs';
import { constants } from 'node:os';
import { dirname, join } from 'node:path';
import { messageOf } from '../core/errors.ts';
import { memo } from '../core/memo.ts';
import { findSwiftShader } from './chromium.ts';

/** Headless WebGPU cannot start here. The message says what to install. */
export class GpuUnavailableError extends Error {
  override readonly name = 'GpuUnavailableError';
}

export interface Dawn {
  readonly gpu: GPU;
  readonly adapter: GPUAdapter;
  /** Has every feature of {@link WANTED_FEATURES} that the adapter offers. */
  readonly device: GPUDevice;
  /** Destroys the device. */
  close(): void;
}

interface DawnModule {
  create(options: string[]): GPU;
  readonly globals: object;
}

const WANTED_FEATURES: readonly GPUFeatureName[] = ['texture-compression-bc', 'float32-filterable'];
const LINUX_GPU_DEVICES = ['/dev/dri', '/dev/nvidiactl', '/dev/dxg'];
/** Linux's flag that keeps a library loaded after it is closed. Node has no name for it. */
const RTLD_NODELETE = 0x1000;

/** Dawn crashes if an instance is collected while objects that it made are in use. */
const instances = new Map<string, GPU>();

async function importDawn(): Promise<DawnModule> {
  try {
    return await import('webgpu');
  } catch (cause) {
    const { code, message } = cause as NodeJS.ErrnoException;
    const problem = code === 'ERR_MODULE_NOT_FOUND' ? 'is not installed' : `does not load (${message.split('\n')[0]})`;
    throw new GpuUnavailableError(`the optional package "webgpu" ${problem}; run: npm install webgpu`, { cause });
  }
}

/** Dawn opens the Vulkan loader by name, which finds the browser's copy only if that is loaded already. */
function preloadVulkanLoader(folder: string): void {
  const loader = join(folder, 'libvulkan.so.1');
  if (!existsSync(loader)) return;
  try {
    process.dlopen({ exports: {} }, loader, constants.dlopen.RTLD_LAZY | RTLD_NODELETE);
  } catch {
    // Node always objects that it is no add-on, after loading it.
  }
}

/** Points Vulkan at SwiftShader; false if there is none. */
function useSoftwareGpu(): boolean {
  const manifest = findSwiftShader();
  if (!manifest) return false;
  process.env.VK_ICD_FILENAMES = manifest;
  // The newer name wins where it is set.
  if (process.env.VK_DRIVER_FILES) process.env.VK_DRIVER_FILES = manifest;
  preloadVulkanLoader(dirname(manifest));
  return true;
}

function mayHaveGpu(): boolean {
  if (process.platform !== 'linux' || process.env.VK_ICD_FILENAMES || process.env.VK_DRIVER_FILES) return true;
  return LINUX_GPU_DEVICES.some((path) => existsSync(path));
}

/** One way to get a device. */
interface Attempt {
  readonly software?: true;
  readonly options?: GPURequestAdapterOptions;
}

function attempts(): Attempt[] {
  const [hardware, software] = [{}, { software: true }] as const;
  return [
    // A failed attempt prints warnings, so the likelier one goes first.
    ...(mayHaveGpu() ? [hardware, software] : [software, hardware]),
    { options: { forceFallbackAdapter: true } },
    { options: { featureLevel: 'compatibility' } },
  ];
}

async function tryToOpen(dawn: DawnModule, { software, options }: Attempt): Promise<Dawn | undefined> {
  if (software && !useSoftwareGpu()) return undefined;
  // Without the flag, Windows would offer the same Direct3D adapter again.
  const gpu = memo(instances, software ? 'software' : 'any', () => dawn.create(software ? ['backend=vulkan'] : []));
  const adapter = await gpu.requestAdapter(options);
  if (!adapter) return undefined;
  const device = await adapter.requestDevice({
    requiredFeatures: WANTED_FEATURES.filter((feature) => adapter.features.has(feature)),
    requiredLimits: { maxTextureDimension2D: adapter.limits.maxTextureDimension2D },
  });
  return { gpu, adapter, device, close: () => device.destroy() };
}

/**
 * Starts Dawn on the machine's GPU, or else on Chromium's software one, and defines the globals of WebGPU
 * (`GPUBufferUsage` and its kin). Call it on the main thread: a worker cannot set the process's environment.
 *
 * @throws {GpuUnavailableError}
 */
export async function openDawn(): Promise<Dawn> {
  const dawn = await importDawn();
  Object.assign(globalThis, dawn.globals);
  let failure: Error | undefined;
  for (const attempt of attempts()) {
    try {
      const opened = await tryToOpen(dawn, attempt);
      if (opened) return opened;
    } catch (error) {
      failure ??= error as Error;
    }
  }
  const problem = failure ? `could not start (${messageOf(failure).split('\n')[0]})` : 'found no GPU';
  throw new GpuUnavailableError(
    `WebGPU ${problem}; install Chromium or Chrome, whose software GPU then serves (Debian: apt install chromium), ` +
      'or set RETORQUE_CHROMIUM to the path of one',
    { cause: failure },
  );
}
