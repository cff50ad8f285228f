// The intrinsics that are spelled or defined differently elsewhere.
void main(float4 t : TEXCOORD1, float4 u : TEXCOORD0, out float4 a : COLOR0, out float4 b : COLOR1, out float4 c : COLOR2, out float4 d : COLOR3)
{
   float whole, exponent, s, k;
   float part = modf(-2.25 - u.x / 2, whole);
   float mantissa = frexp(5 + u.y, exponent);
   sincos(u.x, s, k);
   a = float4(-part, mantissa + whole / 8, exponent / 8 + s / 2, ldexp(k, -1));
   b = float4(lit(t.x, t.y, 3).yz, dst(t, u).y, log10(2 + u.x));
   c = float4(clamp(u.x, 0.8, u.y * 0.5), round(u.x > 0.52 ? 2.5 : -0.5) / 4, tanh(u.x), sinh(u.y) / cosh(u.x) / 2);
   d = float4(refract(normalize(t.xy + 1), float2(0, -1), 0.7), faceforward(u.x, 1, -1), D3DCOLORtoUBYTE4(t).x / 256.0);
}
