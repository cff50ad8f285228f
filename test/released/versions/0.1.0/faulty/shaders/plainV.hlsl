float4 main(float4 position : POSITION) : POSITION { return position; }
