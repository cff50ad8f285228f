// Components picked at run time, of a swizzle too; and a counter's name used again in and after a second loop.
float4 main(float4 t : TEXCOORD0, float2 at : VPOS) : COLOR
{
   float4 color = 0;
   for (int i = 0; i < 2; i++)
      color.a += t.x * i;
   for (int i = 0; i < 2; i++)
      color[i] = t[1 - i];
   int which = at.x / 11 + 0.01;
   color.b = at.y > 12.5 ? t.y : t.ggr[min(which, i)];
   return color;
}
