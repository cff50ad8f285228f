// A whole exponent keeps the sign when it arrives through a local or an argument, but only while multiplying is cheaper.
float raise(float x, float e) { return pow(x, e); }

void main(float4 t : TEXCOORD0, out float4 a : COLOR0, out float4 b : COLOR1)
{
   float x = -0.7 - t.x * 0.25;
   float three = 3;
   a = float4(pow(x, three), raise(x, 5), raise(x, 2.5), pow(x, 7)) * 0.5 + 0.5;
   b = float4(pow(float2(x, -t.y), 7), pow(float2(x, -t.y), float2(3, 5))) * 0.5 + 0.5;
}
