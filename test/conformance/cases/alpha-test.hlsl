// alpha test greater-equal
// The first scene tests against 128: an alpha of 127 is discarded and 128 is kept.
float4 main(float4 uv : TEXCOORD0) : COLOR
{
   return float4(uv.xyz, (126 + floor(uv.x * 4)) / 255);
}
