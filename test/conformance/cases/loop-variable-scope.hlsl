// A for variable is still in scope after its loop.
float4 main(float4 uv : TEXCOORD0) : COLOR
{
   float4 t = float4(-2.5, 0.75, 3, 2) + 0.3 * uv;
   float sum = 0;
   for (int i = 0; i < 3; i++) sum += t.y;
   return float4(sum / 4, i * uv.y / 4, 0, 1);
}
