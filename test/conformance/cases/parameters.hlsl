// Overloads, default arguments, and out arguments that are copied back after the call.
static float shared_value = 0.25;

float pick(float v) { return 0.1; }
float pick(half v) { return 0.2; }
float pick(int v) { return 0.3; }
float pick(float3 v, float more = 0.25) { return v.z * 0.5 + more; }
void twice(in out float a, inout float b) { a *= 0.5; b += a; }
void spill(out float2 v, float s) { v = float2(s, shared_value); s = 0; }
void global(inout float v) { v = 0.75; shared_value *= 2; v -= shared_value; }

void main(float4 t : TEXCOORD1, out float4 a : COLOR0, out float4 b : COLOR1)
{
   a = float4(pick(t.x) + pick(1), pick((half)t.x * 2.0), pick(t.xyz), pick(t.wzy, 0));
   b = t * 0.5;
   twice(b.x, b.y);
   spill(b.wz, b.x);
   global(shared_value);
   b.x += shared_value;
}
