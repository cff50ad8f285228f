import { signal } from '@preact/signals';
import { type Remote, wrap } from 'comlink';

/** Set when a part of the page could not be loaded, after which calls to it are never answered. */
export const workerFailure = signal('');

export function startWorker<T>(name: string): Remote<T> {
  const worker = new Worker(`${name}.js`, { type: 'module', name });
  worker.addEventListener('error', (event) => {
    workerFailure.value = `${name}.js failed: ${event.message ?? 'it could not be loaded'}. Reload the page.`;
  });
  return wrap<T>(worker);
}
