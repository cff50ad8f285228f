import { mat4, vec3 } from 'wgpu-matrix';
import { decodeImage } from '../../assets/image/decode.ts';
import { uploadImage } from '../../gfx/webgpu/texture/texture.ts';

const STRIDE_FLOATS = 128;

/**
 * The benchmark's scene as a careful programmer would write it against WebGPU, knowing the shaders: all objects made
 * ahead, one write of constants a frame, no state set twice, and no checks.
 */
export async function drawByHand(device: GPUDevice, ported, scene) {
  const { target, meshes, objects, eye, sun, viewProjection } = scene;
  const { materials, programs } = ported.manifest;
  const upload = (data, usage) => {
    const buffer = device.createBuffer({ size: data.byteLength, usage: usage | GPUBufferUsage.COPY_DST });
    device.queue.writeBuffer(buffer, 0, data);
    return buffer;
  };
  const buffers = meshes.map(({ vertices, indices }) => ({
    vertices: upload(vertices, GPUBufferUsage.VERTEX),
    indices: upload(indices, GPUBufferUsage.INDEX),
    count: indices.length,
  }));
  const floats = new Float32Array(objects.length * STRIDE_FLOATS);
  const constants = upload(floats, GPUBufferUsage.UNIFORM);
  const visibility = GPUShaderStage.VERTEX | GPUShaderStage.FRAGMENT;
  const constantsLayout = device.createBindGroupLayout({
    entries: [{ binding: 0, visibility, buffer: { hasDynamicOffset: true } }],
  });
  const constantsGroup = device.createBindGroup({
    layout: constantsLayout,
    entries: [{ binding: 0, resource: { buffer: constants, size: STRIDE_FLOATS * 4 } }],
  });
  const sampler = device.createSampler({
    addressModeU: 'repeat',
    addressModeV: 'repeat',
    magFilter: 'linear',
    minFilter: 'linear',
  });
  const clearFog = device.createTexture({ size: [1, 1], format: 'rgba8unorm', usage: GPUTextureUsage.TEXTURE_BINDING });
  const format = 'depth24plus-stencil8';
  const depth = device.createTexture({ size: target, format, usage: GPUTextureUsage.RENDER_ATTACHMENT }).createView();

  function createPipeline({ program, state }) {
    const { outputs, reflection } = programs[program];
    const module = device.createShaderModule({ code: new TextDecoder().decode(ported.read(outputs.wgsl[0])) });
    const textureLayout = device.createBindGroupLayout({
      entries: reflection.samplers.flatMap(({ textureBinding, samplerBinding }) => [
        { binding: textureBinding, visibility: GPUShaderStage.FRAGMENT, texture: {} },
        { binding: samplerBinding, visibility: GPUShaderStage.FRAGMENT, sampler: {} },
      ]),
    });
    const attributes = reflection.attributes.map(({ semantic, location }) => ({
      ...meshes[0].format.attributes.find((attribute) => attribute.semantic === semantic),
      shaderLocation: location,
    }));
    const pipeline = device.createRenderPipeline({
      layout: device.createPipelineLayout({ bindGroupLayouts: [constantsLayout, textureLayout] }),
      vertex: { module, buffers: [{ arrayStride: meshes[0].format.stride, attributes }] },
      fragment: { module, targets: [{ format: target.format, blend: state.blend ?? undefined }] },
      primitive: { cullMode: state.cullMode, frontFace: 'cw' },
      depthStencil: { format, depthWriteEnabled: state.depthWrite, depthCompare: 'less-equal' },
    });
    const at = Object.fromEntries(reflection.constants.map(({ identifier, offset }) => [identifier, offset / 4]));
    return { pipeline, textureLayout, at, samplers: reflection.samplers };
  }

  const pipelines = new Map();
  const looks = [];
  for (const {
    passes: [pass],
    bin,
  } of materials) {
    const key = JSON.stringify([pass.program, pass.state]);
    if (!pipelines.has(key)) pipelines.set(key, createPipeline(pass));
    const { pipeline, textureLayout, at, samplers } = pipelines.get(key);
    const entries = [];
    for (const { name, textureBinding, samplerBinding } of samplers) {
      const { path } = pass.textures.find((texture) => texture.sampler === name);
      const texture = path ? uploadImage(await decodeImage(ported.read(path)), path)(device).gpu : clearFog;
      entries.push(
        { binding: textureBinding, resource: texture.createView() },
        { binding: samplerBinding, resource: sampler },
      );
    }
    const fixed = {
      inLightColor: [0.7, 0.7, 0.7, 1],
      ambient: [0.3, 0.3, 0.3, 1],
      visibility: [1],
      fogData: [0, 1, 1000],
      eyePosWorld: eye,
      ...pass.constants,
    };
    const template = new Float32Array(STRIDE_FLOATS);
    for (const [name, values] of Object.entries(fixed)) if (name in at) template.set(values as number[], at[name]);
    looks.push({
      pipeline,
      at,
      template,
      group: device.createBindGroup({ layout: textureLayout, entries }),
      blends: bin === 'translucent',
    });
  }

  // Each object keeps its place in the buffer, so only what moves is written again.
  const draws = objects.map((object, i) => ({
    object,
    look: looks[object.material],
    mesh: buffers[object.mesh],
    start: i * STRIDE_FLOATS,
    distance: 0,
  }));
  for (const { look, start } of draws) floats.set(look.template, start);
  const rank = ({ pipeline }) => [...pipelines.values()].findIndex((entry) => entry.pipeline === pipeline);
  const opaque = draws
    .filter(({ look }) => !look.blends)
    .sort((a, b) => rank(a.look) - rank(b.look) || a.object.material - b.object.material);
  const translucent = draws.filter(({ look }) => look.blends);
  const [matrix, inverse, vector, offset] = [mat4.create(), mat4.create(), vec3.create(), new Uint32Array(1)];

  return function drawFrame() {
    for (const draw of translucent)
      draw.distance = vec3.distanceSq(eye, mat4.getTranslation(draw.object.columns, vector));
    translucent.sort((a, b) => b.distance - a.distance);
    const commands = device.createCommandEncoder();
    const pass = commands.beginRenderPass({
      colorAttachments: [{ view: target.createView(), loadOp: 'clear', storeOp: 'store', clearValue: [0, 0, 0, 1] }],
      depthStencilAttachment: {
        view: depth,
        depthClearValue: 1,
        depthLoadOp: 'clear',
        depthStoreOp: 'store',
        stencilLoadOp: 'clear',
        stencilStoreOp: 'store',
      },
    });
    let [lastPipeline, lastLook, lastMesh] = [null, null, null];
    for (const list of [opaque, translucent]) {
      for (const { object, look, mesh, start } of list) {
        const { at } = look;
        floats.set(mat4.multiply(viewProjection, object.columns, matrix), start + at.modelview);
        floats.set(object.columns, start + at.objTrans);
        mat4.inverse(object.columns, inverse);
        floats.set(vec3.transformMat4Upper3x3(sun, inverse, vector), start + at.inLightVec);
        if (at.eyePos !== undefined) floats.set(vec3.transformMat4(eye, inverse, vector), start + at.eyePos);
        if (look.pipeline !== lastPipeline) pass.setPipeline(look.pipeline);
        if (look !== lastLook) pass.setBindGroup(1, look.group);
        if (mesh !== lastMesh) {
          pass.setVertexBuffer(0, mesh.vertices);
          pass.setIndexBuffer(mesh.indices, 'uint16');
        }
        lastPipeline = look.pipeline;
        lastLook = look;
        lastMesh = mesh;
        offset[0] = start * 4;
        pass.setBindGroup(0, constantsGroup, offset, 0, 1);
        pass.drawIndexed(mesh.count);
      }
    }
    pass.end();
    device.queue.writeBuffer(constants, 0, floats);
    device.queue.submit([commands.finish()]);
  };
}
