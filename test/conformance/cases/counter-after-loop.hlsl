// Pixels that leave a loop at different times leave different counters, so a branch on one splits them.
float4 main(float4 t : TEXCOORD0, float2 at : VPOS) : COLOR
{
   float parity = frac(at.x / 2) * 2;
   float light = 1;
   int i;
   for (i = 0; light > 0.6 - parity * 0.4; i++)
      light *= 0.5;
   float slope = 0;
   if (i < 2) {
      float y = t.x * 4;
      slope = ddx(y);
   }

   // Set anew, it is the same for all again.
   float sum = 0;
   for (i = 0; i < 3; i++) {
      if (i > parity)
         break;
      float y = t.x * (i + 1);
      sum += ddx(y);
   }
   return float4(0.5 + slope, 0.5 + sum, light, t.y);
}
