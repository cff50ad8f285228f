// A remainder takes the sign of the dividend.
float4 main(float4 uv : TEXCOORD0) : COLOR
{
   float4 t = float4(-2.5, 0.75, 3, 2) + 0.3 * uv;
   return 0.5 + 0.5 * float4(fmod(t.x, 2), t.x % 2, fmod(t.z, -2) - 1, t.x % -t.w);
}
