// Between matrices, * works by component.
float4 main(float4 uv : TEXCOORD0) : COLOR
{
   float4 t = float4(-2.5, 0.75, 3, 2) + 0.3 * uv;
   float2x2 m = float2x2(t.x, t.y, t.z, t.w);
   float2x2 squared = m * m;
   return float4(squared[0], squared[1]) / float4(7, 1.2, 12, 6);
}
