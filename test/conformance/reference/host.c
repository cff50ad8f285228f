/* Microsoft's HLSL compiler and a Direct3D 9 device behind a pipe. host-process.ts is the only caller.
 *
 * A command is a line of tab-separated words, the first of which counts the payload bytes that follow the line.
 * An answer is a 32-bit HRESULT, a 32-bit length, and that many bytes. */
#define COBJMACROS
#include <d3d9.h>
#include <d3dcompiler.h>
#include <fcntl.h>
#include <io.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define MAX_WORDS 2048
#define MAX_TARGETS 4
#define MAX_ATTRIBUTES 16
#define MAX_INCLUDES 4096
/* An answer that is a question: which text does this #include mean? */
#define NEEDS_INCLUDE 2
#define INT(i) ((DWORD)strtoul(command.word[i], NULL, 10))
#define TRY(call) do { HRESULT tried = (call); if (FAILED(tried)) return tried; } while (0)

typedef struct { char line[65536]; char *word[MAX_WORDS]; int words; char *payload; size_t size; } Command;

static Command command;
static char *answer;
static DWORD answerSize;
static pD3DCompile compileHlsl;
static IDirect3DDevice9 *device;
static IDirect3DStateBlock9 *initialState;
static IDirect3DSurface9 *targets[MAX_TARGETS];

static BOOL receive(Command *into) {
  if (!fgets(into->line, sizeof into->line, stdin)) return FALSE;
  into->line[strcspn(into->line, "\n")] = 0;
  into->size = strtoul(into->line, NULL, 10);
  into->words = 0;
  for (char *tab = strchr(into->line, '\t'); tab && into->words < MAX_WORDS; tab = strchr(tab, '\t')) {
    *tab++ = 0;
    into->word[into->words++] = tab;
  }
  into->payload = malloc(into->size + 1);
  return fread(into->payload, 1, into->size, stdin) == into->size;
}

static void append(const void *bytes, size_t size) {
  answer = realloc(answer, answerSize + size + 1);
  memcpy(answer + answerSize, bytes, size);
  answerSize += size;
}

static void reply(HRESULT result) {
  fwrite(&result, 4, 1, stdout);
  fwrite(&answerSize, 4, 1, stdout);
  fwrite(answer, 1, answerSize, stdout);
  fflush(stdout);
  answerSize = 0;
}

/* The texts given to the compiler, the root first. The caller knows each by its index. */
static const void *texts[MAX_INCLUDES];
static DWORD textCount;

static HRESULT STDMETHODCALLTYPE openInclude(ID3DInclude *self, D3D_INCLUDE_TYPE type, const char *name, const void *parent, const void **text, UINT *size) {
  static Command response;
  if (textCount == MAX_INCLUDES) return E_FAIL;
  DWORD includer = textCount - 1;
  while (includer > 0 && texts[includer] != parent) includer--;
  append(&includer, 4);
  append(name, strlen(name));
  reply(NEEDS_INCLUDE);
  if (!receive(&response) || strcmp(response.word[0], "found")) return E_FAIL;
  *text = texts[textCount++] = response.payload;
  *size = response.size;
  return S_OK;
}

static HRESULT STDMETHODCALLTYPE closeInclude(ID3DInclude *self, const void *text) { return S_OK; }

static void appendBlob(ID3DBlob *blob) {
  DWORD size = blob ? ID3D10Blob_GetBufferSize(blob) : 0;
  append(&size, 4);
  if (!blob) return;
  append(ID3D10Blob_GetBufferPointer(blob), size);
  ID3D10Blob_Release(blob);
}

/* compile ENTRY PROFILE FLAGS [NAME VALUE]... with the source; answers the code and the log, each after its length */
static HRESULT compile(void) {
  static ID3DIncludeVtbl methods = {openInclude, closeInclude};
  ID3DInclude includes = {&methods};
  D3D_SHADER_MACRO macros[MAX_WORDS / 2] = {0};
  for (int i = 4; i + 1 < command.words; i += 2) macros[(i - 4) / 2] = (D3D_SHADER_MACRO){command.word[i], command.word[i + 1]};
  ID3DBlob *code = NULL, *log = NULL;
  textCount = 1;
  HRESULT result = compileHlsl(command.payload, command.size, "source", macros, &includes, command.word[1], command.word[2], INT(3), 0, &code, &log);
  while (textCount > 1) free((void *)texts[--textCount]);
  appendBlob(code);
  appendBlob(log);
  return result;
}

static HRESULT openDevice(void) {
  HWND window = CreateWindowA("static", "reference", WS_POPUP, 0, 0, 8, 8, NULL, NULL, NULL, NULL);
  D3DPRESENT_PARAMETERS present = {.Windowed = TRUE, .SwapEffect = D3DSWAPEFFECT_DISCARD, .hDeviceWindow = window};
  IDirect3D9 *api = Direct3DCreate9(D3D_SDK_VERSION);
  if (!api) return E_FAIL;
  TRY(IDirect3D9_CreateDevice(api, 0, D3DDEVTYPE_HAL, window, D3DCREATE_HARDWARE_VERTEXPROCESSING | D3DCREATE_FPU_PRESERVE, &present, &device));
  return IDirect3DDevice9_CreateStateBlock(device, D3DSBT_ALL, &initialState);
}

/* begin WIDTH HEIGHT FORMAT TARGETS CLEAR_ARGB CLEAR_DEPTH */
static HRESULT begin(void) {
  if (!device) TRY(openDevice());
  IDirect3DStateBlock9_Apply(initialState);
  for (DWORD i = 0; i < MAX_TARGETS; i++) {
    if (targets[i]) IDirect3DSurface9_Release(targets[i]);
    targets[i] = NULL;
    if (i < INT(4)) TRY(IDirect3DDevice9_CreateRenderTarget(device, INT(1), INT(2), INT(3), 0, 0, TRUE, &targets[i], NULL));
    TRY(IDirect3DDevice9_SetRenderTarget(device, i, targets[i]));
  }
  IDirect3DSurface9 *depth;
  TRY(IDirect3DDevice9_CreateDepthStencilSurface(device, INT(1), INT(2), D3DFMT_D24S8, 0, 0, FALSE, &depth, NULL));
  IDirect3DDevice9_SetDepthStencilSurface(device, depth);
  IDirect3DSurface9_Release(depth);
  return IDirect3DDevice9_Clear(device, 0, NULL, D3DCLEAR_TARGET | D3DCLEAR_ZBUFFER | D3DCLEAR_STENCIL, INT(5), strtof(command.word[6], NULL), 0);
}

/* shader vs|ps with the bytecode, or with nothing for the last one again, which saves the driver a compilation */
static HRESULT shader(void) {
  static IDirect3DVertexShader9 *vertex;
  static IDirect3DPixelShader9 *pixel;
  BOOL isVertex = command.word[1][0] == 'v';
  if (command.size && isVertex) {
    if (vertex) IUnknown_Release(vertex);
    vertex = NULL;
    TRY(IDirect3DDevice9_CreateVertexShader(device, (DWORD *)command.payload, &vertex));
  } else if (command.size) {
    if (pixel) IUnknown_Release(pixel);
    pixel = NULL;
    TRY(IDirect3DDevice9_CreatePixelShader(device, (DWORD *)command.payload, &pixel));
  }
  if (isVertex ? !vertex : !pixel) return E_FAIL;
  return isVertex ? IDirect3DDevice9_SetVertexShader(device, vertex) : IDirect3DDevice9_SetPixelShader(device, pixel);
}

/* constant vs|ps bool|int|float REGISTER with the registers' contents */
static HRESULT constant(void) {
  const IDirect3DDevice9Vtbl *call = device->lpVtbl;
  void *values = command.payload;
  BOOL isVertex = command.word[1][0] == 'v';
  if (command.word[2][0] == 'b') return (isVertex ? call->SetVertexShaderConstantB : call->SetPixelShaderConstantB)(device, INT(3), values, command.size / 4);
  if (command.word[2][0] == 'i') return (isVertex ? call->SetVertexShaderConstantI : call->SetPixelShaderConstantI)(device, INT(3), values, command.size / 16);
  return (isVertex ? call->SetVertexShaderConstantF : call->SetPixelShaderConstantF)(device, INT(3), values, command.size / 16);
}

static const char *copyRows(void *to, int pitch, const char *from, int rowBytes, int rows) {
  for (int y = 0; y < rows; y++) memcpy((char *)to + y * pitch, from + y * rowBytes, rowBytes);
  return from + rows * rowBytes;
}

/* texture UNIT 2d|cube|3d WIDTH HEIGHT DEPTH LEVELS FORMAT TEXEL_BYTES with the texels, level by level */
static HRESULT texture(void) {
  char kind = command.word[2][0];
  void *made;
  if (kind == 'c') TRY(IDirect3DDevice9_CreateCubeTexture(device, INT(3), INT(6), 0, INT(7), D3DPOOL_MANAGED, (IDirect3DCubeTexture9 **)&made, NULL));
  else if (kind == '3') TRY(IDirect3DDevice9_CreateVolumeTexture(device, INT(3), INT(4), INT(5), INT(6), 0, INT(7), D3DPOOL_MANAGED, (IDirect3DVolumeTexture9 **)&made, NULL));
  else TRY(IDirect3DDevice9_CreateTexture(device, INT(3), INT(4), INT(6), 0, INT(7), D3DPOOL_MANAGED, (IDirect3DTexture9 **)&made, NULL));
  const char *texels = command.payload;
  for (DWORD level = 0; level < INT(6); level++) {
    int rowBytes = max(1, INT(3) >> level) * INT(8), rows = max(1, INT(4) >> level), slices = max(1, INT(5) >> level);
    D3DLOCKED_RECT rect;
    D3DLOCKED_BOX box;
    if (kind == 'c') {
      for (int face = 0; face < 6; face++) {
        TRY(IDirect3DCubeTexture9_LockRect((IDirect3DCubeTexture9 *)made, face, level, &rect, NULL, 0));
        texels = copyRows(rect.pBits, rect.Pitch, texels, rowBytes, rows);
        IDirect3DCubeTexture9_UnlockRect((IDirect3DCubeTexture9 *)made, face, level);
      }
    } else if (kind == '3') {
      TRY(IDirect3DVolumeTexture9_LockBox((IDirect3DVolumeTexture9 *)made, level, &box, NULL, 0));
      for (int z = 0; z < slices; z++) texels = copyRows((char *)box.pBits + z * box.SlicePitch, box.RowPitch, texels, rowBytes, rows);
      IDirect3DVolumeTexture9_UnlockBox((IDirect3DVolumeTexture9 *)made, level);
    } else {
      TRY(IDirect3DTexture9_LockRect((IDirect3DTexture9 *)made, level, &rect, NULL, 0));
      texels = copyRows(rect.pBits, rect.Pitch, texels, rowBytes, rows);
      IDirect3DTexture9_UnlockRect((IDirect3DTexture9 *)made, level);
    }
  }
  HRESULT result = IDirect3DDevice9_SetTexture(device, INT(1), made);
  IUnknown_Release((IUnknown *)made);
  return result;
}

/* draw [USAGE INDEX]... with a triangle list, one float4 per attribute */
static HRESULT draw(void) {
  D3DVERTEXELEMENT9 elements[MAX_ATTRIBUTES + 1];
  int count = (command.words - 1) / 2;
  if (count < 1 || count > MAX_ATTRIBUTES) return E_INVALIDARG;
  for (int i = 0; i < count; i++) elements[i] = (D3DVERTEXELEMENT9){0, i * 16, D3DDECLTYPE_FLOAT4, 0, INT(1 + i * 2), INT(2 + i * 2)};
  elements[count] = (D3DVERTEXELEMENT9)D3DDECL_END();
  IDirect3DVertexDeclaration9 *declaration;
  TRY(IDirect3DDevice9_CreateVertexDeclaration(device, elements, &declaration));
  IDirect3DDevice9_SetVertexDeclaration(device, declaration);
  IDirect3DDevice9_BeginScene(device);
  HRESULT result = IDirect3DDevice9_DrawPrimitiveUP(device, D3DPT_TRIANGLELIST, command.size / (count * 16) / 3, command.payload, count * 16);
  IDirect3DDevice9_EndScene(device);
  IUnknown_Release(declaration);
  return result;
}

/* read PIXEL_BYTES; answers the targets one after another */
static HRESULT readBack(void) {
  for (int i = 0; i < MAX_TARGETS && targets[i]; i++) {
    D3DSURFACE_DESC size;
    D3DLOCKED_RECT rect;
    IDirect3DSurface9_GetDesc(targets[i], &size);
    TRY(IDirect3DSurface9_LockRect(targets[i], &rect, NULL, D3DLOCK_READONLY));
    for (UINT y = 0; y < size.Height; y++) append((char *)rect.pBits + y * rect.Pitch, INT(1) * size.Width);
    IDirect3DSurface9_UnlockRect(targets[i]);
  }
  return S_OK;
}

static HRESULT dispatch(const char *name) {
  if (!strcmp(name, "compile")) return compile();
  if (!strcmp(name, "begin")) return begin();
  if (!targets[0]) return E_FAIL;
  if (!strcmp(name, "shader")) return shader();
  if (!strcmp(name, "constant")) return constant();
  if (!strcmp(name, "texture")) return texture();
  if (!strcmp(name, "sampler")) return IDirect3DDevice9_SetSamplerState(device, INT(1), INT(2), INT(3));
  if (!strcmp(name, "state")) return IDirect3DDevice9_SetRenderState(device, INT(1), INT(2));
  if (!strcmp(name, "draw")) return draw();
  if (!strcmp(name, "read")) return readBack();
  return E_INVALIDARG;
}

/* A crash must end the process, not wait in a debugger's dialog that nobody sees. */
static LONG WINAPI quit(EXCEPTION_POINTERS *exception) { return TerminateProcess(GetCurrentProcess(), 3); }

int main(int argc, char **argv) {
  HMODULE compiler = argc > 1 ? LoadLibraryA(argv[1]) : NULL;
  if (!compiler) return 2;
  compileHlsl = (pD3DCompile)GetProcAddress(compiler, "D3DCompile");
  SetUnhandledExceptionFilter(quit);
  _setmode(_fileno(stdin), _O_BINARY);
  _setmode(_fileno(stdout), _O_BINARY);
  while (receive(&command)) {
    reply(dispatch(command.word[0]));
    free(command.payload);
  }
  return 0;
}
