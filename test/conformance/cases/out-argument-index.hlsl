// `out` arguments are stored after the call, from left to right, each at the index that holds by then.
static int next = 0;
void advance(inout int i, out float v) { v = 0.25 + i * 0.5; i = 1; }
void advanceLast(out float v, inout int i) { v = 0.75; i = 0; }
void take(inout float v) { v *= 0.5; next++; }

float4 main(float4 t : TEXCOORD0) : COLOR
{
   float a[2] = { t.x, t.y };
   float b[2] = { t.z, t.w };
   int i = 0;
   advance(i, a[i]);
   a[1] *= t.y;
   float c[2] = { t.x, t.y };
   advanceLast(c[i], i);
   take(b[next]);
   return float4(a[0] * c[0], a[1] * c[1], b[0], b[1]);
}
