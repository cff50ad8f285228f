import { afterAll } from 'vitest';
import { type Dawn, openDawn } from '../../gfx/node/dawn.ts';

let opened: Promise<Dawn> | undefined;

afterAll(async () => (await opened?.catch(() => undefined))?.close());

/** The Dawn device of this test file. Without one the test fails, saying what to install. */
export async function testDevice(): Promise<GPUDevice> {
  opened ??= openDawn();
  return (await opened).device;
}
