// Names that GLSL, WGSL or later HLSL keep for themselves.
uniform float4 filter;
uniform float mix;
uniform sampler2D texture2D_;
struct input { float ref; float2 gl_Thing; float a__b; };

float let(float var, float fn) { return var * fn; }

float4 main(float4 vec4 : TEXCOORD1, uniform float constants) : COLOR
{
   input output = { vec4 };
   float distance = length(output.gl_Thing) / 2;
   float filter_1 = let(output.ref, mix);
   return lerp(filter * constants, tex2D(texture2D_, vec4.xy), 0.5) * float4(distance, filter_1, output.a__b, 1);
}
