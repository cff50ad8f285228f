import type { RuleTable } from './rule.ts';

export const ENGINE_RULES = {
  'cpp-handle-dollar': {
    summary: 'The name of a constant handle lacks its `$`',
    example: ['getShaderConstHandle("wind")', 'getShaderConstHandle("$wind")'],
    fix: 'Adds the `$`. Safe.',
  },
  'cpp-handle-unknown': {
    summary: 'A constant handle names a uniform that no shader has',
    explanation: `Setting it does nothing. If the folder holds the whole engine, which offers many values that no shader
      takes, this is a notice unless the name is a near miss.`,
  },
  'cpp-main-loop': {
    summary: '`doMainLoop()` is called outside a loop',
    explanation: 'From TGEA 1.8 it runs one frame and returns, so the game exits at once.',
    example: ['StandardMainLoop::doMainLoop();', 'while(StandardMainLoop::doMainLoop());'],
    fix: 'Puts it in a loop. Safe.',
  },
  'cpp-transpose': {
    summary: 'A matrix is transposed before it is set',
    explanation: `From TGEA 1.8 the constant buffer does that, and objects fly off if it is done twice. It is accepted if the
      game's shaders have that matrix on the right of their products.`,
    example: ['proj.transpose();\nmConsts->set(mProjSC, proj);', 'mConsts->set(mProjSC, proj);'],
    fix: 'Removes the call. Unsafe.',
  },
  'cpp-buffer-unset': {
    summary: 'A constant buffer is filled but never given to `setShaderConstBuffer`',
    explanation: 'One that is passed to any other function, stored or returned is taken to be set there.',
  },
  'cpp-state-block-unset': {
    summary: 'A state block is created but never given to `setStateBlock`',
    explanation: "Only a script's state blocks are set for you. One that is passed on, stored or returned is accepted.",
  },
  'cpp-map-sampler-names': {
    summary: '`allocConstBuffer` is not followed by `mapSamplerNames`',
    explanation: 'Under OpenGL every sampler then reads texture 0. Torque 3D has no such method, and is not checked.',
    example: [
      'mConsts = mShaderData->mShader->allocConstBuffer();',
      'mConsts = mShaderData->mShader->allocConstBuffer();\nmShaderData->mapSamplerNames(mConsts);',
    ],
  },
  'cpp-render-object': {
    summary: '`renderObject` has its old parameters',
    explanation: "The compiler's error is about the delegate's `bind`, and does not name the function.",
    example: [
      'void renderObject(SceneState*, RenderInst*);',
      'void renderObject(ObjectRenderInst*, BaseMatInstance*);',
    ],
  },
  'cpp-material-init': {
    summary: '`MatInstance::init` is declared or called with a `SceneGraphData`',
    example: ['material->init(sceneData, flags);', 'material->init(instanceFeatures, globalFeatures, flags);'],
  },
  'cpp-resource-pointer': {
    summary: '`GBitmap::load` or `DDSFile::load` is assigned to a pointer',
    explanation: 'From TGEA 1.8 they give a counted handle, which owns the image.',
    example: ['GBitmap* image = GBitmap::load(path);', 'Resource<GBitmap> image = GBitmap::load(path);'],
    fix: 'Changes the declaration. Unsafe: any `delete` of it has to go too.',
  },
} satisfies RuleTable;
