// Flat initialisers, casts between structs, arrays and vectors, and arrays of arrays.
typedef float2 Pair;
struct Inner { Pair p; float s[2]; };
struct Outer { Inner inner; float3 v; float sum() { return v.x + inner.s[1]; } };
static const float weights[2][3] = { 0.1, 0.2, 0.3, { 0.4, float2(0.5, 0.6) } };

void main(float4 t : TEXCOORD1, float4 u : TEXCOORD2, out float4 a : COLOR0, out float4 b : COLOR1, out float4 c : COLOR2)
{
   Outer o = { t.x, u, t.yz };
   Inner copy = (Inner)u.wzyx;
   Outer quarter = (Outer)0.25;
   float list[] = { t.zw, copy };
   a = float4(o.inner.p, o.v.x, o.sum() / 2);
   b = (float4)copy * quarter.v.y + list[4] / 2;
   c = 0;
   for (int i = 0; i < 2; i++)
      for (int j = 0; j < 3; j++)
         c[j] += weights[i][j] * t[i];
}
