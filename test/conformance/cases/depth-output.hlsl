// The depth test of the first scene reads what the shader writes.
float4 main(float4 uv : TEXCOORD0, out float depth : DEPTH) : COLOR
{
   depth = uv.z;
   return uv;
}
