import type { VNode } from 'preact';

export function NoWebGpu({ reason }: { reason: string }): VNode {
  return (
    <section class="no-webgpu" aria-label="No WebGPU">
      <h2>Pictures need WebGPU</h2>
      <p>{reason} Code, fields and diagnostics work without it.</p>
      <ul>
        {!isSecureContext && <li>Open this page over HTTPS, or from localhost: browsers offer WebGPU nowhere else.</li>}
        <li>Use Chrome or Edge 113, Firefox 141 or Safari 26, or a later one, with graphics acceleration on.</li>
        <li>
          On Linux, turn on <code>chrome://flags/#enable-unsafe-webgpu</code> and <code>#enable-vulkan</code>, or{' '}
          <code>dom.webgpu.enabled</code> in Firefox.
        </li>
        <li>
          <code>retorque render</code> draws without a browser.
        </li>
      </ul>
    </section>
  );
}
