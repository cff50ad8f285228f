// The branch runs for every pixel, and its loop must end even for those that it was meant to keep out.
sampler2D map;

float4 main(float4 t : TEXCOORD0) : COLOR
{
   float stride = t.x - 0.5;
   float4 color = t;
   if (stride > 0.05) {
      float y = 0;
      while (y < 1)
         y += stride;
      color = tex2D(map, float2(y, t.y));
   }
   return color;
}
