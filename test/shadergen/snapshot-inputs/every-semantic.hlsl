// The inputs and outputs that a target has names of its own for.
#ifdef VERTEX
void main(inout float4 position : POSITION, float3 normal : NORMAL, float4 tangent : TANGENT, float3 binormal : BINORMAL,
          float4 weights : BLENDWEIGHT, float4 bones : BLENDINDICES, inout float4 diffuse : COLOR0, inout float4 specular : COLOR1,
          float2 last : TEXCOORD7, out float4 inside : TEXCOORD0, out float size : PSIZE, out float fog : FOG)
{
   inside = float4(normal + binormal, last.y) + tangent + weights * bones;
   size = last.x;
   fog = position.z;
}
#else
void main(float4 diffuse : COLOR0, float4 specular : COLOR1, float4 inside : TEXCOORD0_centroid, float fog : FOG,
          float2 pixel : VPOS, float face : VFACE, out float4 first : COLOR0, out float4 second : COLOR1, out float depth : DEPTH)
{
   first = diffuse * face + specular * fog;
   second = inside + pixel.xyxy;
   depth = inside.z;
}
#endif
