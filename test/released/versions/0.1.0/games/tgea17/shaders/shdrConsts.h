#define VC_WORLD_PROJ C0
#define PC_ACCUM_TIME C9
#define TILING 2.0
