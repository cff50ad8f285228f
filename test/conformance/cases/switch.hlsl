// A switch, left early from within a branch.
float4 main(float4 t : TEXCOORD0, float2 at : VPOS) : COLOR
{
   float4 color = 0.1;
   switch ((uint)abs(at.x / 8 + 0.05)) {
      case 0:
      case 3: color.r += t.x * 0.8; break;
      case 1:
         if (at.y > 12.5) break;
         color.g += t.y * 0.8;
         break;
      default: color.b += t.x * t.y; break;
   }
   return color;
}
