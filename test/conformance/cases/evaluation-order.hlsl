// Operands run from left to right and keep the value they had then.
float bump(inout float x) { x += 0.125; return x; }

void main(float4 t : TEXCOORD1, out float4 a : COLOR0, out float4 b : COLOR1)
{
   float x = t.x * 0.25;
   float y = t.y * 0.25;
   float z = t.z * 0.25;
   a = float4(x + (x = 0.5), y, bump(y), y);
   z += (z = 0.25);
   float count = t.w * 0.1;
   float first = count++ - --count;
   b = float4(z, first + 0.5, (count = count * 2, count + 0.25), t.x > 0.5 ? (x = 0.1) : (x += t.y * 0.5));
}
