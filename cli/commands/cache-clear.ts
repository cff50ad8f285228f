import { byteSize, counted } from '../../materials/api/messages.ts';
import { DiskCacheStore } from '../../shadergen/node/api.ts';
import type { CommandResult, Invocation } from '../command.ts';
import { printable } from '../report/terminal.ts';

export async function run({ options }: Invocation<{ cacheDir?: string }>): Promise<CommandResult> {
  const store = new DiskCacheStore(options.cacheDir);
  const { entries, bytes } = store.clear();
  return {
    diagnostics: [],
    json: { folder: store.folder, entries, bytes },
    text: `Removed ${counted(entries, 'entry', 'entries')} (${byteSize(bytes)}) from ${printable(store.folder)}`,
  };
}
