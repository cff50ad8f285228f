// A default that is spread over a matrix or a struct, in a function that the entry point does not call itself.
struct Pair { float a; float2 b; };
float2 turn(float2 v, float2x2 m = 0.25 * 2, Pair p = (Pair)(0.5 / 4)) { return mul(m, v) * p.a + p.b; }
float2 twice(float2 v) { return turn(v) + turn(v.yx); }
float4 main(float4 t : TEXCOORD0) : COLOR { return float4(twice(t.xy), turn(t.zw, 1)); }
