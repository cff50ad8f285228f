// Samplers in arrays, locals and structs, picked by a loop counter and handed to functions.
sampler2D layers[3];
sampler sky;
struct Lookup { sampler2D map; float scale; };

float4 fetch(Lookup lookup, float2 uv) { return tex2D(lookup.map, uv) * lookup.scale; }
float4 environment(samplerCUBE cube, float3 v) { return texCUBE(cube, v); }

float4 main(float4 t : TEXCOORD0) : COLOR
{
   float4 sum = 0;
   for (int i = 0; i < 3; i++)
      sum += tex2D(layers[i], t.xy) * (0.1 + 0.05 * i);
   Lookup lookup;
   lookup.map = layers[1];
   lookup.scale = 0.2;
   return sum + fetch(lookup, t.yx) + environment(sky, float3(t.xy - 0.5, 1)) * 0.3;
}
