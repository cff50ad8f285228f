exec("data/materials.cs");
