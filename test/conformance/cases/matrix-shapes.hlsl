// Matrices that are not square, in products, casts and transposes.
uniform float3x4 wide;
uniform float4x2 tall;
uniform float2x2 small;
uniform row_major float2x3 rows;

void main(float4 t : TEXCOORD1, out float4 a : COLOR0, out float4 b : COLOR1, out float4 c : COLOR2)
{
   float3x2 both = mul(wide, tall);
   a = float4(mul(wide, t), mul(t.xyz, both).y) * 0.4 + 0.2;
   b = float4(mul(transpose(rows), t.xy), determinant(small * t.z)) * 0.4 + 0.3;
   c = float4(mul((float2x2)wide, t.zw), mul(t, small).x, mul(tall, t).z) * 0.4 + 0.3;
}
