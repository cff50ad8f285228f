// What a loop's step changes through a call stays as it was when the pixel left the loop.
static float travelled = 0;
void advance() { travelled += 0.2; }

float4 main(float4 t : TEXCOORD0, float2 at : VPOS) : COLOR
{
   float sum = 0;
   for (int i = 0; i < 4; i++, advance()) {
      if (i > frac(at.x / 2) * 2)
         break;
      sum += ddx(t.x * i);
   }
   return float4(travelled, sum + 0.5, t.x, 1);
}
