// Faces are looked up by the world direction, Z up: face 4 is overhead and face 5 is the sea.
new CubemapData(EveningSky)
{
   cubeFace[0] = "./sky_xpos";
   cubeFace[1] = "./sky_xneg";
   cubeFace[2] = "./sky_ypos";
   cubeFace[3] = "./sky_yneg";
   cubeFace[4] = "./sky_zpos";
   cubeFace[5] = "./sky_zneg";
};
