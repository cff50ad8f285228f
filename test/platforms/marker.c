/* A harmless stand-in for a program: it writes its arguments to a file named after itself, with ".ran" added. */
#include <stdio.h>
#include <string.h>
#include <windows.h>

int main(int argc, char **argv) {
  char path[MAX_PATH + 5];
  GetModuleFileNameA(NULL, path, MAX_PATH);
  FILE *file = fopen(strcat(path, ".ran"), "w");
  for (int i = 1; i < argc; i++) fprintf(file, "%s\n", argv[i]);
  return fclose(file);
}
