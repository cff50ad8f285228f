import { statSync } from 'node:fs';
import { DiskFileSystem } from '../../assets/node/disk-file-system.ts';
import { CannotRunError } from '../cannot-run.ts';

/** The fields that the C++ in a folder adds to the material classes, for `PortSettings.engineFields`. */
export async function readEngineFields(folder: string): Promise<string[]> {
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) {
    throw new CannotRunError(`there is no folder ${folder}`, { hint: "Give the folder that holds the game's C++." });
  }
  const { EngineSource, stringValue } = await import('../lint/engine/engine-source.ts');
  const names = new EngineSource(new DiskFileSystem(folder)).files.flatMap((file) =>
    file.callsOf('addField', 'addProtectedField').flatMap((at) => {
      const [[name] = [], ...rest] = file.argumentsOf(at);
      // The class is named in `Offset(member, Material)`.
      const isOfMaterial = rest.flat().some(({ text }) => /^(?:Custom)?Material$/.test(text));
      return name?.kind === 'string' && isOfMaterial ? [stringValue(name)] : [];
    }),
  );
  return [...new Set(names)].sort();
}
