// Arrays as results, and an array of samplers as an argument.
typedef float Pair[2];
sampler2D maps[2];

Pair powers(float x) { Pair result = { x, x * x }; return result; }
float4 both(sampler2D two[2], float2 uv) { return tex2D(two[0], uv) * tex2D(two[1], uv); }

float4 main(float4 t : TEXCOORD0) : COLOR
{
   float first[2] = powers(t.x);
   return (float4(first, powers(t.y)) + both(maps, t.xy)) / 2;
}
