// Derivatives stay right in branches that neighbouring pixels do not share.
float slope(float x) { return ddx(x) + ddy(x); }

float4 main(float4 t : TEXCOORD0, float2 at : VPOS) : COLOR
{
   float4 color = 0.25;
   float x = t.x * t.y;
   if (frac(at.x / 2) > 0.25) {
      x = t.x * 3;
      color.r += slope(x);
   } else {
      x = t.y * 5;
      color.g += slope(x);
   }
   color.b += frac(at.y / 2) > 0.25 ? slope(t.x * 4) : 0;
   return color + x / 16;
}
