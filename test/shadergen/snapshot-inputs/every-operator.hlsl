// Each operator on vectors and on scalars, and the conversions.
int4 i, j;

float4 main(float4 x : TEXCOORD0, float4 y : TEXCOORD1) : COLOR
{
   float4 sum = 0;
   sum += x + y;
   sum += x - y;
   sum += x * y;
   sum += x / y;
   sum += x % y;
   sum += x < y;
   sum += x <= y;
   sum += x > y;
   sum += x >= y;
   sum += x == y;
   sum += x != y;
   sum += x && y;
   sum += x || y;
   sum += x.x + y.x;
   sum += x.x - y.x;
   sum += x.x * y.x;
   sum += x.x / y.x;
   sum += x.x % y.x;
   sum += x.x < y.x;
   sum += x.x <= y.x;
   sum += x.x > y.x;
   sum += x.x >= y.x;
   sum += x.x == y.x;
   sum += x.x != y.x;
   sum += x.x && y.x;
   sum += x.x || y.x;
   sum += i / j;
   sum += i % j;
   sum += -x;
   sum += !x;
   sum += !x.x;
   sum += x > y ? x : y;
   sum += x.x > y.x ? x : y;
   sum += x > y ? i : j;
   sum += (int4)x;
   sum += (bool4)x;
   return sum;
}
