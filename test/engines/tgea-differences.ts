/** The pictures that retorque does not match, by cause and then by set. docs/engine-pictures.md says more. */
export const DIFFERENCES = [
  {
    cause: 'The engine never set the detail scale, so a detail map was one flat tint.',
    pictures: { '1.0': ['Detail', 'DetailOnly', 'StageDetail'] },
  },
  {
    cause: 'The engine drew every stage again for a light, and all but the last without that light.',
    pictures: { '1.0': ['LightTwoStages', 'InteriorLightTwoStages'] },
  },
  {
    cause: "The engine took a point light's highlight from its unused direction, which points straight up.",
    pictures: { '1.0': ['LightSpecularFull', 'LightSpecularBumpFull'] },
  },
  {
    cause: "The engine's $backbuff was 512 pixels square, and Direct3D 9 read it half a pixel off.",
    pictures: { '1.0': ['CustomRefract', 'CustomRefractPass'] },
  },
  {
    cause: 'The blur spreads and amplifies differences in rounding and at the edges of triangles.',
    pictures: { '1.0': ['GlowSecondStage', 'InteriorGlowLit'] },
  },
];
