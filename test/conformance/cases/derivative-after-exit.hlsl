// Derivatives stay right after a neighbour has returned, left the loop or been discarded.
float shade(float x, float parity)
{
   if (parity > 0.25)
      return 0.1;
   float y = x * 4;
   return 0.5 + ddx(y);
}

float4 main(float4 t : TEXCOORD0, float2 at : VPOS) : COLOR
{
   clip(frac(at.x / 8 + at.y / 4) - 0.1);
   float sum = 0;
   for (int i = 0; i < 4; i++) {
      if (frac((at.y + i) / 4) > 0.7)
         break;
      if (i == 1 && frac(at.x / 2) > 0.25)
         continue;
      float y = t.y * (i + 1);
      sum += ddy(y);
   }
   return float4(shade(t.x, frac(at.x / 2)), sum + 0.2, i / 4.0, 1);
}
