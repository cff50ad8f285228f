import { array, bool, cubeFace, float, int, scalar, shaderFile, string } from './field.ts';

export const SHADER_DATA_FIELDS = {
  DXVertexShaderFile: scalar(shaderFile),
  DXPixelShaderFile: scalar(shaderFile),
  OGLVertexShaderFile: scalar(shaderFile),
  OGLPixelShaderFile: scalar(shaderFile),
  pixVersion: scalar(float, '1'),
  useDevicePixVersion: scalar(bool, 'false'),
  samplerNames: array(16, string, '', { set: 'stateBlocks', aliases: { OGLSamplerNames: 'openGlSamplerNames' } }),
  defines: scalar(string, '', { set: 't3d' }),
  rtParams: array(8, bool, 'false', { set: 't3d' }),
};

export const CUBEMAP_DATA_FIELDS = {
  cubeFace: array(6, cubeFace),
  cubeMap: scalar(cubeFace, '', { set: 't3d' }),
  dynamic: scalar(bool, 'false'),
  dynamicSize: scalar(int, '512', { set: 't3d' }),
  dynamicNearDist: scalar(float, '0.1', { set: 't3d' }),
  dynamicFarDist: scalar(float, '100', { set: 't3d' }),
  dynamicObjectTypeMask: scalar(int, '0', { set: 't3d' }),
};
