import { byteSize } from '../../materials/api/messages.ts';
import { DiskCacheStore } from '../../shadergen/node/api.ts';
import type { CommandResult, Invocation } from '../command.ts';
import { printable } from '../report/terminal.ts';

export async function run({ options }: Invocation<{ cacheDir?: string }>): Promise<CommandResult> {
  const store = new DiskCacheStore(options.cacheDir);
  const { folder, maxBytes } = store;
  const { entries, bytes } = store.usage();
  return {
    diagnostics: [],
    json: { folder, entries, bytes, maxBytes },
    text: [
      `Folder   ${printable(folder)}`,
      `Entries  ${entries}`,
      `Size     ${byteSize(bytes)} of at most ${byteSize(maxBytes)}`,
    ].join('\n'),
  };
}
