#define TILING 2.0
