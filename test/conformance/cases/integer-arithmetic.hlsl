// Integers divide towards zero, and a remainder keeps the sign of the dividend.
uniform int steps;

float4 main(float4 t : TEXCOORD0) : COLOR
{
   int n = (t.x > 0.52 ? -7 : 11) + steps;
   int2 pair = int2(n, -n) % 3;
   int scaled = n;
   scaled *= 0.5;
   return float4(n / 2, pair.x + 2 * pair.y, scaled, abs(n) / 4 + true) / 20.0 + 0.5;
}
