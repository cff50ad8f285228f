// Both sides of &&, || and ?: run.
float4 main(float4 uv : TEXCOORD0) : COLOR
{
   float4 t = float4(-2.5, 0.75, 3, 2) + 0.3 * uv;
   float a = 0, b = 0, c = 0;
   bool both = (t.x > 0) && ((a = uv.x) > 0);
   bool either = (t.x < 0) || ((b = uv.y) > 0);
   float chosen = t.x < 0 ? 0.5 : (c = uv.z);
   return float4(a, b, c, chosen + 0.25 * both - 0.25 * either);
}
