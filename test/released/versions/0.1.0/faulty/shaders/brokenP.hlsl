#define TINT undeclared
float4 main() : COLOR { return TINT; }
