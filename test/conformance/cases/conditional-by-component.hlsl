// A vector condition chooses by component.
float4 main(float4 uv : TEXCOORD0) : COLOR
{
   float4 t = float4(-2.5, 0.75, 3, 2) + 0.3 * uv;
   return (t > 0.9 ? t : -t) / 8 + 0.5;
}
