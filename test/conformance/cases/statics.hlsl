// Statics keep their value between calls, and may start from a uniform.
uniform float gain;
static float scaled = gain * 0.25;
static const float2 unit = normalize(float2(3, 4));
namespace Counter { float next() { static float count = 0.1; count += 0.2; return count; } }

float4 main(float4 t : TEXCOORD1) : COLOR
{
   float first = Counter::next();
   return float4(first * t.x, Counter::next() * t.y, scaled + t.z / 2, dot(unit, t.zw) / 2);
}
