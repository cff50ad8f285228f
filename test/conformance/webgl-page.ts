import type { Reflection } from '../../shadergen/reflection.ts';
import type { SceneTexture } from './scene.ts';

interface WebGlTexture extends SceneTexture {
  /** In WebGL's words: `{ TEXTURE_WRAP_S: 'CLAMP_TO_EDGE' }`. By default it wraps, with linear filters. */
  readonly parameters?: Readonly<Record<string, string>>;
}

export interface WebGlFrame {
  readonly size: number;
  readonly clearDepth: number;
  readonly vertices: Float32Array;
  /** In the order of the reflection; a matrix column by column. */
  readonly constants: readonly (readonly number[])[];
  readonly textures: readonly WebGlTexture[];
}

export interface WebGlJob {
  readonly vertex: string;
  readonly pixel: string;
  readonly reflection: Reflection;
  readonly targets: number;
  readonly vertexCount: number;
  readonly clear: readonly number[];
  readonly frames: readonly WebGlFrame[];
}

/** Runs in the browser, so it can use nothing outside itself. Gives each frame's pixels, top row first. */
export function drawInPage(job: WebGlJob): Float32Array[] {
  const page = globalThis as { gl?: WebGL2RenderingContext };
  if (!page.gl || page.gl.isContextLost()) page.gl = new OffscreenCanvas(1, 1).getContext('webgl2')!;
  const { gl } = page;
  for (const name of ['EXT_color_buffer_float', 'OES_texture_float_linear']) {
    if (!gl.getExtension(name)) throw new Error(`WebGL lacks ${name}`);
  }
  const { attributes, constants, samplers } = job.reflection;
  const cleanUp: (() => void)[] = [];
  const program = gl.createProgram();

  function link(): void {
    const shaders = [job.vertex, job.pixel].map((source, i) => {
      const shader = gl.createShader(i === 0 ? gl.VERTEX_SHADER : gl.FRAGMENT_SHADER)!;
      cleanUp.push(() => gl.deleteShader(shader));
      gl.shaderSource(shader, source);
      gl.compileShader(shader);
      gl.attachShader(program, shader);
      return shader;
    });
    gl.linkProgram(program);
    if (gl.getProgramParameter(program, gl.LINK_STATUS)) return;
    throw new Error(shaders.map((shader) => gl.getShaderInfoLog(shader)).join('') || gl.getProgramInfoLog(program)!);
  }

  function setConstants(frame: WebGlFrame): void {
    for (const [i, { identifier, matrix, rows, columns, scalar }] of constants.entries()) {
      const location = gl.getUniformLocation(program, identifier);
      const values = frame.constants[i];
      if (matrix && rows > 1 && columns > 1) {
        gl[`uniformMatrix${rows === columns ? rows : `${columns}x${rows}`}fv`](location, false, values);
      } else {
        gl[`uniform${rows * columns}${matrix || scalar === 'float' ? 'f' : 'i'}v`](location, values);
      }
    }
    gl.uniform1f(gl.getUniformLocation(program, 'targetHeight'), frame.size);
    gl.uniform2f(gl.getUniformLocation(program, 'conformanceShift'), 1 / frame.size, -1 / frame.size);
  }

  function setTexture(unit: number, { size, levels, parameters = {} }: WebGlTexture): void {
    const { identifier, dimension } = samplers[unit]!;
    const target = { '2d': gl.TEXTURE_2D, '3d': gl.TEXTURE_3D, cube: gl.TEXTURE_CUBE_MAP }[dimension];
    const texture = gl.createTexture();
    cleanUp.push(() => gl.deleteTexture(texture));
    gl.activeTexture(gl.TEXTURE0 + unit);
    gl.bindTexture(target, texture);
    for (const [level, texels] of levels.entries()) {
      const side = size >> level;
      if (dimension === '3d') gl.texImage3D(target, level, gl.RGBA32F, side, side, side, 0, gl.RGBA, gl.FLOAT, texels);
      for (let face = 0; face < { '3d': 0, '2d': 1, cube: 6 }[dimension]; face++) {
        const image = dimension === 'cube' ? gl.TEXTURE_CUBE_MAP_POSITIVE_X + face : target;
        gl.texImage2D(image, level, gl.RGBA32F, side, side, 0, gl.RGBA, gl.FLOAT, texels, face * side * side * 4);
      }
    }
    gl.texParameteri(target, gl.TEXTURE_MIN_FILTER, levels.length > 1 ? gl.LINEAR_MIPMAP_LINEAR : gl.LINEAR);
    const words = gl as unknown as Record<string, number>;
    for (const [name, value] of Object.entries(parameters)) gl.texParameteri(target, words[name]!, words[value]!);
    gl.uniform1i(gl.getUniformLocation(program, identifier), unit);
  }

  function setVertices(vertices: Float32Array): void {
    const array = gl.createVertexArray();
    const buffer = gl.createBuffer();
    cleanUp.push(
      () => gl.deleteVertexArray(array),
      () => gl.deleteBuffer(buffer),
    );
    gl.bindVertexArray(array);
    gl.bindBuffer(gl.ARRAY_BUFFER, buffer);
    gl.bufferData(gl.ARRAY_BUFFER, vertices, gl.STATIC_DRAW);
    for (const [i, { location }] of attributes.entries()) {
      gl.enableVertexAttribArray(location);
      gl.vertexAttribPointer(location, 4, gl.FLOAT, false, attributes.length * 16, i * 16);
    }
  }

  function attach(attachment: number, format: number, size: number): void {
    const buffer = gl.createRenderbuffer();
    cleanUp.push(() => gl.deleteRenderbuffer(buffer));
    gl.bindRenderbuffer(gl.RENDERBUFFER, buffer);
    gl.renderbufferStorage(gl.RENDERBUFFER, format, size, size);
    gl.framebufferRenderbuffer(gl.FRAMEBUFFER, attachment, gl.RENDERBUFFER, buffer);
  }

  function draw(frame: WebGlFrame): Float32Array {
    const { size } = frame;
    const framebuffer = gl.createFramebuffer();
    cleanUp.push(() => gl.deleteFramebuffer(framebuffer));
    gl.bindFramebuffer(gl.FRAMEBUFFER, framebuffer);
    const targets = Array.from({ length: job.targets }, (_, i) => gl.COLOR_ATTACHMENT0 + i);
    for (const target of targets) attach(target, gl.RGBA32F, size);
    attach(gl.DEPTH_ATTACHMENT, gl.DEPTH_COMPONENT32F, size);
    gl.drawBuffers(targets);
    for (const i of targets.keys()) gl.clearBufferfv(gl.COLOR, i, job.clear);
    gl.clearBufferfv(gl.DEPTH, 0, [frame.clearDepth]);
    gl.viewport(0, 0, size, size);
    gl.enable(gl.DEPTH_TEST);
    gl.depthFunc(gl.LEQUAL);
    gl.frontFace(gl.CW);
    setConstants(frame);
    for (const [unit, texture] of frame.textures.entries()) setTexture(unit, texture);
    setVertices(frame.vertices);
    gl.drawArrays(gl.TRIANGLES, 0, job.vertexCount);

    const row = size * 4;
    const bottomFirst = new Float32Array(size * row);
    const picture = new Float32Array(targets.length * size * row);
    for (const [i, target] of targets.entries()) {
      gl.readBuffer(target);
      gl.readPixels(0, 0, size, size, gl.RGBA, gl.FLOAT, bottomFirst);
      for (let y = 0; y < size; y++)
        picture.set(bottomFirst.subarray(y * row, (y + 1) * row), ((i + 1) * size - 1 - y) * row);
    }
    return picture;
  }

  try {
    link();
    gl.useProgram(program);
    const pictures = job.frames.map(draw);
    if (gl.isContextLost()) throw new Error("the browser's GPU process crashed");
    const error = gl.getError();
    if (error) throw new Error(`WebGL error 0x${error.toString(16)}`);
    return pictures;
  } finally {
    for (const step of cleanUp) step();
    gl.deleteProgram(program);
  }
}
