import { chmodSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from './scratch.ts';

/** Stand-ins are shell scripts, which Windows cannot run. */
export const CAN_STAND_IN = process.platform !== 'win32';

/** A folder for the PATH that holds a shell script for each of these commands. */
export function standIns(scripts: Record<string, string>): string {
  const entries = Object.entries(scripts).map(([name, script]) => [name, `#!/bin/sh\n${script}\n`]);
  const folder = scratchFolder(Object.fromEntries(entries));
  for (const [name] of entries) chmodSync(join(folder, name), 0o755);
  return folder;
}
