// Every kind of loop and jump, with side effects in conditions and steps.
float search(float x)
{
   [unroll] for (int i = 0; i < 4; i++) {
      for (int j = 0; j < 2; j++)
         if (i * 0.25 + j * 0.125 > x)
            return i * 0.2 + j * 0.1;
   }
   return 1;
}

float4 main(float4 t : TEXCOORD0, float2 at : VPOS) : COLOR
{
   float a = 0, b = 0;
   int n = 0;
   while (n++ < 3)
      a += t.y * 0.25;
   do {
      if (n == 2) continue;
      b += t.x * 0.2;
   } while (--n > 0);
   float2 walk = 0;
   for (int k = 0; k < 3; k++, walk.yx += t.xy * 0.25) {
      [branch] if (k == 1) continue;
      walk.x *= 0.5;
   }
   return float4(search(at.x / 32 + 0.011), a + b / 4, walk);
}
