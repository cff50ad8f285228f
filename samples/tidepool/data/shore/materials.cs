// The base texture's alpha scales the highlight, so only the stones look wet.
new Material(WetCobbles)
{
   baseTex[0] = "cobbles";
   bumpTex[0] = "cobbles_bump";
   pixelSpecular[0] = true;
   specular[0] = "1 0.95 0.85 1";
   specularPower[0] = 32;
};

// The second stage is a second pass, which covers the first by its alpha.
new Material(MossyCobbles)
{
   mapTo = "mossy_cobbles";
   baseTex[0] = "cobbles";
   bumpTex[0] = "cobbles_bump";
   baseTex[1] = "moss";
};

new Material(BrassCompass)
{
   baseTex[0] = "compass";
   bumpTex[0] = "compass_bump";
   cubemap = EveningSky;
   pixelSpecular[0] = true;
   specular[0] = "1 0.85 0.5 1";
   specularPower[0] = 16;
};

new Material(Embers)
{
   baseTex[0] = "embers";
   emissive[0] = true;
   glow[0] = true;
};

// Leaves write depth and so hide one another without being sorted; the gaps fail the alpha test and write nothing.
new Material(Fern)
{
   baseTex[0] = "fern";
   translucent = true;
   translucentBlendOp = LerpAlpha;
   translucentZWrite = true;
   alphaRef = 96;
   doubleSided = true;
};

// The reflection is scaled by the base texture's alpha, and adds as much again to that alpha.
new Material(LeadedGlass)
{
   baseTex[0] = "glass";
   cubemap = EveningSky;
   translucent = true;
   translucentBlendOp = LerpAlpha;
};
