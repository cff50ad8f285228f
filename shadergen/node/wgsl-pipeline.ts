import type { Reflection, Stage } from '../reflection.ts';
import type { Diagnostic } from '../source/diagnostic.ts';
import { refusal, textOf, type WrittenFile } from './validation.ts';

export const DAWN = 'Dawn';

const ATTRIBUTE_BYTES = 16;

function visibilityOf(stages: readonly Stage[]): number {
  return (
    (stages.includes('vertex') ? GPUShaderStage.VERTEX : 0) | (stages.includes('pixel') ? GPUShaderStage.FRAGMENT : 0)
  );
}

function layoutOf(device: GPUDevice, { constantBufferSize, samplers }: Reflection): GPUPipelineLayout {
  const constants = {
    binding: 0,
    visibility: visibilityOf(['vertex', 'pixel']),
    buffer: { minBindingSize: constantBufferSize },
  };
  const textures = samplers.flatMap(({ stages, dimension, textureBinding, samplerBinding }) => [
    { binding: textureBinding, visibility: visibilityOf(stages), texture: { viewDimension: dimension } },
    { binding: samplerBinding, visibility: visibilityOf(stages), sampler: {} },
  ]);
  const groups: GPUBindGroupLayoutEntry[][] = [constantBufferSize > 0 ? [constants] : [], textures];
  return device.createPipelineLayout({
    bindGroupLayouts: groups.map((entries) => device.createBindGroupLayout({ entries })),
  });
}

/**
 * The pipeline that a host would build from the reflection alone, so that it fails where that and the code disagree.
 * It reads one buffer with a `float4` for each attribute. The program must have a vertex stage.
 */
export function describePipeline(
  device: GPUDevice,
  module: GPUShaderModule,
  reflection: Reflection,
): GPURenderPipelineDescriptor {
  const { entryPoints, attributes, colorOutputs } = reflection;
  const buffer: GPUVertexBufferLayout = {
    arrayStride: attributes.length * ATTRIBUTE_BYTES,
    attributes: attributes.map(({ location }, i) => ({
      shaderLocation: location,
      offset: i * ATTRIBUTE_BYTES,
      format: 'float32x4',
    })),
  };
  const targets = Array.from({ length: Math.max(-1, ...colorOutputs) + 1 }, (_, i): GPUColorTargetState | null =>
    colorOutputs.includes(i) ? { format: 'rgba8unorm' } : null,
  );
  return {
    layout: layoutOf(device, reflection),
    vertex: { module, entryPoint: entryPoints.vertex!, buffers: attributes.length > 0 ? [buffer] : [] },
    ...(entryPoints.pixel !== null && { fragment: { module, entryPoint: entryPoints.pixel, targets } }),
    primitive: { frontFace: 'cw' },
    depthStencil: { format: 'depth32float', depthWriteEnabled: true, depthCompare: 'less-equal' },
  };
}

/** A lone pixel shader makes no pipeline, so only its module is checked. */
export async function validateWgsl(
  device: GPUDevice,
  file: WrittenFile,
  reflection: Reflection,
): Promise<Diagnostic[]> {
  device.pushErrorScope('validation');
  const module = device.createShaderModule({ code: textOf(file) });
  if (reflection.entryPoints.vertex !== null) device.createRenderPipeline(describePipeline(device, module, reflection));
  const error = await device.popErrorScope();
  if (!error) return [];
  const errors = (await module.getCompilationInfo()).messages.filter(({ type }) => type === 'error');
  if (errors.length === 0) return [refusal(DAWN, error.message.split('\n')[0]!, file)];
  return errors.map(({ message, lineNum, linePos }) => refusal(DAWN, message, file, lineNum, linePos));
}
