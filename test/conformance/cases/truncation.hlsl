// The longer operand is cut to the shorter.
float4 main(float4 uv : TEXCOORD0) : COLOR
{
   float4 t = float4(-2.5, 0.75, 3, 2) + 0.3 * uv;
   return float4(t.xyz * t.xy, t.zw * t.wzy) / float4(7, 1.2, 8, 8);
}
