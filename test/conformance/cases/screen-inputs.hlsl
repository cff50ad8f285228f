// VPOS counts whole pixels from the top left, ddy looks down, and VFACE is positive for a clockwise triangle.
float4 main(float4 uv : TEXCOORD0, float2 pixel : VPOS, float face : VFACE) : COLOR
{
   return float4(frac(pixel / 8 + 0.01), 0.5 + 8 * ddy(uv.y) + 4 * ddx(uv.x), face > 0 ? 0.8 : 0.2);
}
