// Rows, cells and matrix swizzles as places.
void main(float4 t : TEXCOORD1, float4 u : TEXCOORD2, out float4 a : COLOR0, out float4 b : COLOR1)
{
   float3x3 m = 0.125;
   m[0] = t.xyz;
   m[1].zx = u.xy;
   m._31_22 = m._11_13;
   m[2][1] += u.w * 0.5;
   m._m00_m01 = m._m01_m00;
   for (int i = 0; i < 3; i++)
      m[i] *= 1 - 0.2 * i;
   a = float4(m[0], m._22);
   b = float4(m._21_23_31_32);
}
