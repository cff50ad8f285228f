float4 main(float4 t) : COLOR // error: the input 't' has no semantic
{
   return t;
}
