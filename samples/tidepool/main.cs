// Tidepool: the materials of a small seaside game, written for TGEA 1.8.

// Bits for a Material's animFlags.
$scroll   = 1;
$rotate   = 2;
$wave     = 4;
$scale    = 8;
$sequence = 16;

// The sky comes first because other materials reflect it.
exec("./data/sky/materials.cs");
exec("./data/shore/materials.cs");
exec("./data/effects/materials.cs");
exec("./data/water/materials.cs");
