// model 3
// A colour interpolant is clamped to 0..1 at each vertex in model 2, and not in model 3.
#ifdef VERTEX
void main(inout float4 position : POSITION, float4 uv : TEXCOORD0, out float4 color : COLOR0)
{
   color = uv * 5 - 2;
}
#else
float4 main(float4 color : COLOR0) : COLOR
{
   return 0.4 + 0.2 * color;
}
#endif
