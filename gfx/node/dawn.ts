import { existsSync } from 'node:fs';
import { constants } from 'node:os';
import { dirname, join } from 'node:path';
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
const instances: GPU[] = [];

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
  preloadVulkanLoader(dirname(manifest));
  return true;
}

function mayHaveGpu(): boolean {
  if (process.platform !== 'linux' || process.env.VK_ICD_FILENAMES || process.env.VK_DRIVER_FILES) return true;
  return LINUX_GPU_DEVICES.some((path) => existsSync(path));
}

async function findAdapter(dawn: DawnModule): Promise<{ gpu: GPU; adapter: GPUAdapter }> {
  // A failed attempt prints warnings, so the likelier one goes first.
  const asItIs = (): boolean => true;
  for (const prepare of mayHaveGpu() ? [asItIs, useSoftwareGpu] : [useSoftwareGpu, asItIs]) {
    if (!prepare()) continue;
    const gpu = dawn.create([]);
    instances.push(gpu);
    const adapter = await gpu.requestAdapter();
    if (adapter) return { gpu, adapter };
  }
  throw new GpuUnavailableError(
    'WebGPU found no GPU; install Chromium or Chrome, whose software GPU then serves (Debian: apt install chromium), ' +
      'or set RETORQUE_CHROMIUM to the path of one',
  );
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
  const { gpu, adapter } = await findAdapter(dawn);
  const device = await adapter.requestDevice({
    requiredFeatures: WANTED_FEATURES.filter((feature) => adapter.features.has(feature)),
  });
  return { gpu, adapter, device, close: () => device.destroy() };
}
