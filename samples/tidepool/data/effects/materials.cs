// One material for each blend op. All but the net are emissive, so that lighting does not hide what the op does.

// source + background
new Material(CausticsAdd)
{
   baseTex[0] = "caustics";
   emissive[0] = true;
   translucent = true;
   translucentBlendOp = Add;
};

// source * alpha + background
new Material(SigilAddAlpha)
{
   baseTex[0] = "sigil";
   emissive[0] = true;
   translucent = true;
   translucentBlendOp = AddAlpha;

   animFlags[0] = $rotate;
   rotPivotOffset[0] = "-0.5 -0.5";
   rotSpeed[0] = 0.3;
};

// source * background
new Material(StainedGlassMul)
{
   baseTex[0] = "stained_glass";
   emissive[0] = true;
   translucent = true;
   translucentBlendOp = Mul;
};

// source * alpha + background * (1 - alpha)
new Material(BubblesLerpAlpha)
{
   baseTex[0] = "bubbles";
   emissive[0] = true;
   translucent = true;
   translucentBlendOp = LerpAlpha;
};

// A trap, left in on purpose: the engine never subtracted, and drew Sub as LerpAlpha.
new Material(InkSub)
{
   baseTex[0] = "ink";
   emissive[0] = true;
   translucent = true;
   translucentBlendOp = Sub;
};

// No blending: the alpha test alone cuts the holes.
new Material(NetNone)
{
   baseTex[0] = "net";
   translucent = true;
   translucentBlendOp = None;
   translucentZWrite = true;
   alphaRef = 128;
   doubleSided = true;
};
