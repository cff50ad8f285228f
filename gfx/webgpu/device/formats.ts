/** What WebGPU's table of texture formats allows, as far as the runtime needs to say so before drawing. */

function holdsNoColors(format: GPUTextureFormat): boolean {
  return /^(depth|stencil)|int$/.test(format);
}

/** Why a shader cannot sample this format with a filter; undefined if it can. */
export function whyNotFilterable(format: GPUTextureFormat, { features }: GPUDevice): string | undefined {
  if (holdsNoColors(format)) return 'shaders read only colours that can be filtered';
  if (format.endsWith('32float') && !features.has('float32-filterable')) {
    return "filtering that needs the device feature 'float32-filterable'";
  }
  return undefined;
}

/** Why a shader cannot draw into this format; undefined if it can. */
export function whyNotDrawable(format: GPUTextureFormat): string | undefined {
  return holdsNoColors(format) ? 'shaders write colours as floats' : undefined;
}

export function isBlendable(format: GPUTextureFormat, { features }: GPUDevice): boolean {
  return !format.endsWith('32float') || features.has('float32-blendable');
}
