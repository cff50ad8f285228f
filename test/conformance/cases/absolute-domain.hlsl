// pow, sqrt and log2 work on the absolute value.
float4 main(float4 uv : TEXCOORD0) : COLOR
{
   float4 t = float4(-2.5, 0.75, 3, 2) + 0.3 * uv;
   return float4(pow(t.x, t.w) / 8, sqrt(t.x) - 1, log2(t.x) - 1, rsqrt(t.x));
}
