// The packing of a matrix may come from its struct or its typedef.
typedef row_major float2x4 Rows;
struct Part { row_major float2x3 turn; float4 tint; float3x2 back; };
Part part;
Rows rows;
float4 last;
float4 main(float4 t : TEXCOORD0) : COLOR
{
   return float4(mul(part.turn, t.xyz) + mul(rows, t), mul(t.xyz, part.back)) * 0.3 + part.tint * last * 0.3;
}
