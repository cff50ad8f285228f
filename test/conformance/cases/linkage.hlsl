// Stages meet by semantic: other order, other widths, matrices, arrays, and inputs that no one writes.
#ifdef VERTEX
struct Out { float2 narrow : TEXCOORD3; float4 wide : TEXCOORD0; float4 position : POSITION; float2x2 pair : TEXCOORD4; float list[2] : TEXCOORD6; };
Out main(float4 position : POSITION, float2 uv : TEXCOORD0, float4 other : TEXCOORD1)
{
   Out result = { uv.yx, other, position, other.wzyx, uv };
   return result;
}
#else
void main(float4 narrow : TEXCOORD3, float2 wide : TEXCOORD0, float2 column : TEXCOORD5, float second : TEXCOORD7,
          float4 nothing : TEXCOORD2, out float4 a : COLOR0, out float4 b : COLOR1)
{
   a = narrow + nothing;
   b = float4(wide.y, column, second);
}
#endif
