import { GfxError } from '../core/errors.ts';

const ROW_ALIGNMENT = 256;

/** The RGBA bytes of an `rgba8unorm` or `bgra8unorm` texture that has the usage `COPY_SRC`, top row first. */
export async function readPixels(device: GPUDevice, texture: GPUTexture): Promise<Uint8Array<ArrayBuffer>> {
  const { width, height, format } = texture;
  if (format !== 'rgba8unorm' && format !== 'bgra8unorm') throw new GfxError(`cannot read pixels of ${format}`);
  const rowBytes = width * 4;
  const bytesPerRow = Math.ceil(rowBytes / ROW_ALIGNMENT) * ROW_ALIGNMENT;
  const usage = GPUBufferUsage.COPY_DST | GPUBufferUsage.MAP_READ;
  const buffer = device.createBuffer({ size: bytesPerRow * height, usage });
  try {
    const commands = device.createCommandEncoder();
    commands.copyTextureToBuffer({ texture }, { buffer, bytesPerRow }, [width, height]);
    device.queue.submit([commands.finish()]);
    await buffer.mapAsync(GPUMapMode.READ);
    const padded = new Uint8Array(buffer.getMappedRange());
    const pixels = new Uint8Array(rowBytes * height);
    for (let y = 0; y < height; y++)
      pixels.set(padded.subarray(y * bytesPerRow, y * bytesPerRow + rowBytes), y * rowBytes);
    if (format === 'bgra8unorm') {
      for (let i = 0; i < pixels.length; i += 4) [pixels[i], pixels[i + 2]] = [pixels[i + 2]!, pixels[i]!];
    }
    return pixels;
  } finally {
    buffer.destroy();
  }
}
