float gain;
float scale(float v, float by = gain * 2) { return v * by; } // error: the default of 'by' must be a constant
float4 main(float4 t : TEXCOORD0) : COLOR { return scale(t.x); }
