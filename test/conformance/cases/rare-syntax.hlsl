// Inheritance, a variable named like its type, an array's Length, and a name that later became a modifier.
Texture2D picture < float order = (1 > 0); >;
struct Base { float2 a; };
class light : Base { float2 b; };

float2 first(Base base) { return base.a; }

float4 main(float4 t : TEXCOORD1) : COLOR
{
   light light = { t };
   float list[4] = { t };
   float precise = list.Length / 8.0;
   return float4(first((Base)light), (light).b) * precise + 0.25;
}
