import { GfxError, messageOf } from '../errors.ts';
import type { FileReader } from './file-reader.ts';
import { PORT_FORMAT_VERSION, type PortManifest } from './format.ts';

export async function readText(read: FileReader, path: string): Promise<string> {
  try {
    return new TextDecoder().decode(await read(path));
  } catch (cause) {
    throw new GfxError(`cannot read ${path}: ${messageOf(cause)}`, { cause });
  }
}

function parse(text: string): Partial<Record<keyof PortManifest, unknown>> {
  try {
    return JSON.parse(text) ?? {};
  } catch (cause) {
    // Servers of single-page sites answer a wrong path with their page.
    const why = text.trimStart().startsWith('<') ? 'it is a web page; check the URL' : messageOf(cause);
    throw new GfxError(`port.json is not JSON: ${why}`, { cause });
  }
}

export async function readManifest(read: FileReader): Promise<PortManifest> {
  const manifest = parse(await readText(read, 'port.json'));
  const { formatVersion: version, materials, shaders, programs } = manifest;
  if (typeof version !== 'number')
    throw new GfxError("port.json has no formatVersion, so 'retorque port' did not write it");
  if (version !== PORT_FORMAT_VERSION) {
    const remedy = version > PORT_FORMAT_VERSION ? 'update retorque' : 'port the game again';
    throw new GfxError(
      `port.json has format version ${version}, but this runtime reads ${PORT_FORMAT_VERSION}: ${remedy}`,
    );
  }
  if (!Array.isArray(materials) || !shaders || !programs) {
    throw new GfxError('port.json lacks its materials, shaders or programs: port the game again');
  }
  return manifest as PortManifest;
}
