// What only an effect file's runtime reads is passed over.
string description = "a demo";
texture picture < string name = "picture.png"; >;
float gain : GAIN < string widget = "slider"; float most = 2; > = 0.75;
sampler2D map = sampler_state { Texture = <picture>; MinFilter = LINEAR; };

float4 main(float2 uv : TEXCOORD0) : COLOR { return tex2D(map, uv) * gain; }

technique Plain < string note = "one pass"; > { pass First { PixelShader = compile ps_2_0 main(); ZEnable = true; } }
