// Intrinsics of nothing but constants, which WGSL evaluates by stricter rules than at run time.
float4 main(float4 t : TEXCOORD0) : COLOR
{
   return float4(pow(0, 2), lerp(0.1, 0.5, 0.25), smoothstep(0, 1, 0.3) + smoothstep(0.8, -1, 1) / 8, clamp(0.125, 0.5, 0.25)) * (pow(-1, 7) + 2) + t * 0.5;
}
