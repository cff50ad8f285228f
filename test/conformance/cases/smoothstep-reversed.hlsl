// The edges of smoothstep may come in either order.
float4 main(float4 uv : TEXCOORD0) : COLOR
{
   float4 t = float4(-2.5, 0.75, 3, 2) + 0.3 * uv;
   return float4(smoothstep(1.0, 0.0, t.y), smoothstep(0.9, 0.1, uv.y), smoothstep(t.w, t.x, t.y), 1);
}
