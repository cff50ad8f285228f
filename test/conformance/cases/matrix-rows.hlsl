// A constructor fills rows, and an index picks a row.
float4 main(float4 uv : TEXCOORD0) : COLOR
{
   float4 t = float4(-2.5, 0.75, 3, 2) + 0.3 * uv;
   float2x2 m = float2x2(t.x, t.y, t.z, t.w);
   return float4(m[0], m[1]) - float4(-2.8, 0.5, 2.6, 1.8);
}
