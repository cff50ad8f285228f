/** The pictures that retorque does not match, by cause and then by set. */
export const DIFFERENCES = [
  {
    cause: 'The rule is not ported.',
    pictures: {
      '1.0': [
        'Detail',
        'DetailOnly',
        'GlowSecondStage',
        'GlowTranslucent',
        'StageDetail',
        'LightDefaultVolume',
        'LightAdvancedVolume',
        'LightSpecular',
        'LightSpecularFull',
        'LightSpecularBumpFull',
        'LightTwoStages',
        'LightBlend',
        'InteriorGlowLit',
        'LightSpot',
        'InteriorLightTwoStages',
        'BaseScaled',
        'BaseEnlarged',
        'CustomTwoPasses',
        'CustomPassConstants',
        'CustomGlow',
        'CustomRefract',
        'CustomPassRefract',
        'CustomRefractPass',
      ],
      '1.7': ['FadeOwnOp'],
    },
  },
];
