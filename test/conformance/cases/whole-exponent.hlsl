// A literal whole exponent is multiplied out, so the sign stays.
float4 main(float4 uv : TEXCOORD0) : COLOR
{
   float4 t = float4(-2.5, 0.75, 3, 2) + 0.3 * uv;
   return 0.5 + float4(pow(t.x, 3) / 40, pow(t.x, 2) / 16, pow(t.x, 1) / 6, pow(t.x, 5) / 250);
}
