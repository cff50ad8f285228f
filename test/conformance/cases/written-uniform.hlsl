// A uniform can be assigned to, which changes a private copy.
float4 tint;

void darken() { tint.z *= 0.5; }

float4 main(float4 uv : TEXCOORD0) : COLOR
{
   float4 t = float4(-2.5, 0.75, 3, 2) + 0.3 * uv;
   tint.xy *= t.y;
   darken();
   return tint * uv;
}
