// A static inside a function gets its value as the shader starts, not when the function is first called.
static float level = 0.1;
float firstLevel() { static float2x2 first = level * 2; return first._12; }

float4 main(float4 t : TEXCOORD0) : COLOR
{
   level += 0.2;
   return float4(t.xy, firstLevel(), level);
}
