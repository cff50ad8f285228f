// Comparisons, selections and intrinsics work on each cell; int and single-row matrices behave as any other.
void main(float4 t : TEXCOORD1, float4 u : TEXCOORD2, out float4 a : COLOR0, out float4 b : COLOR1, out float4 c : COLOR2)
{
   float2x2 m = t;
   float2x2 n = u;
   a = (float4)(max(m, n) / (1 + frac(n * 0.9)) + (m > 2 ? -m : 0));
   int2x2 whole = int2x2(1, 2, 3, -4);
   b = float4(mul(whole / 2, t.xy) * 0.2 + 0.5, transpose(whole)[1] * u.x * 0.1 + 0.5);
   float1x3 row = t.xyz;
   float3x1 column = u.xyz;
   c = float4(mul(column, row)[1], mul(row, column) / 3);
}
