import { array, bool, cubeFace, float, int, SINCE_18, scalar, shaderFile, string, T3D } from './field.ts';

export const SHADER_DATA_FIELDS = {
  DXVertexShaderFile: scalar(shaderFile),
  DXPixelShaderFile: scalar(shaderFile),
  OGLVertexShaderFile: scalar(shaderFile),
  OGLPixelShaderFile: scalar(shaderFile),
  pixVersion: scalar(float, '1'),
  useDevicePixVersion: scalar(bool, 'false'),
  samplerNames: array(16, string, '', { dialects: SINCE_18, aliases: { OGLSamplerNames: ['tgea1.8'] } }),
  defines: scalar(string, '', { dialects: T3D }),
  rtParams: array(8, bool, 'false', { dialects: T3D }),
};

export const CUBEMAP_DATA_FIELDS = {
  cubeFace: array(6, cubeFace),
  dynamic: scalar(bool, 'false'),
  dynamicSize: scalar(int, '512', { dialects: T3D }),
  dynamicNearDist: scalar(float, '0.1', { dialects: T3D }),
  dynamicFarDist: scalar(float, '100', { dialects: T3D }),
  dynamicObjectTypeMask: scalar(int, '0', { dialects: T3D }),
};
