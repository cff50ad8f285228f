/** The pictures that retorque does not match, by cause and then by set. docs/engine-pictures.md says more. */
export const DIFFERENCES = [
  {
    cause: 'Advanced Lighting gave a surface that was not in its buffer the light of what lay behind, here none.',
    pictures: {
      '3.8-advanced': ['BlendZWrite', 'StagesAlphaTest'],
      'flat-ambient': ['BlendZWrite', 'StagesAlphaTest'],
      '3.10-advanced': ['BlendZWrite', 'StagesAlphaTest'],
    },
  },
  {
    cause: "OpenGL's power of a negative number is black, where Direct3D 9 took the absolute value.",
    pictures: { '3.8-advanced': ['Minnaert'], 'flat-ambient': ['Minnaert'] },
  },
  {
    cause: "The engine blended the stages' stored normals along with their colours.",
    pictures: { '3.10-advanced': ['StageDetail', 'StageNormal', 'StageGap', 'StageLightMap'] },
  },
  {
    cause: "The engine's GLSL differs from its HLSL, which is followed.",
    pictures: {
      '3.10-advanced': ['SpecularMap', 'CubeSpecularMap'],
      '3.10-basic': ['Parallax', 'ParallaxSpecular', 'ScrollParallax', 'ParallaxDetail'],
    },
  },
  {
    cause:
      'Near black, one step of 8-bit linear light is more than 2/255 on screen, and rasterisers round differently.',
    isRounding: true,
    pictures: {
      '3.10-advanced': ['DetailBlend'],
      '3.10-basic': [
        'Diffuse',
        'EmissiveTint',
        'Normal',
        'Detail',
        'Specular',
        'SpecularStrength',
        'SpecularNormal',
        'SpecularBaseAlpha',
        'SpecularMap',
        'SubSurface',
        'Minnaert',
        'BlendMul',
        'BlendSub',
        'BlendLerpAlpha',
        'BlendZWrite',
        'AlphaTestBlend',
        'DoubleSided',
        'TwoStages',
        'ScrollStage1',
        'DetailNormalBothDxt',
        'OldNames',
        'DetailBlend',
        'StageNormal',
        'StagesAlphaTest',
        'StagesFog',
        'DoubleSidedBlend',
      ],
    },
  },
];
