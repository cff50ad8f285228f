import { decodeImage } from '../../assets/image/decode.ts';
import { lookAt } from '../../gfx/index.ts';
import { radians, transformOf } from './scene.ts';

/** The engine's Stock light, min(1, radius² / d²), reaches to where it is a tenth. */
const STOCK_REACH = Math.sqrt(10);

function stockVolume(device) {
  const data = new Uint8Array(16 ** 3 * 4).map((_, i) => {
    const at = [2, 6, 10].map((bit) => (((i >> bit) & 15) - 7.5) / 8);
    return i % 4 === 3 ? 255 : Math.floor(255 * Math.min(1, 1 / (STOCK_REACH * Math.hypot(...at)) ** 2));
  });
  const usage = GPUTextureUsage.TEXTURE_BINDING | GPUTextureUsage.COPY_DST;
  const texture = device.createTexture({ size: [16, 16, 16], dimension: '3d', format: 'rgba8unorm', usage });
  device.queue.writeTexture({ texture }, data, { bytesPerRow: 64, rowsPerImage: 16 }, [16, 16, 16]);
  return texture;
}

function lightOf({ color, position, radius, model, direction, cone }) {
  const range = model === 'advanced' ? radius : radius * STOCK_REACH;
  return { color, position, direction, cone: cone?.map(radians), range };
}

/** The engine's perspective, moved right and down by half a pixel: Direct3D 9 samples a pixel at its corner. */
function projectionOf({ camera, size }, far) {
  const [focal, depth, shift] = [1 / Math.tan(radians(camera.fieldOfView) / 2), far / (far - camera.near), 1 / size];
  return [focal, shift, 0, 0, 0, -shift, focal, 0, 0, depth, 0, -camera.near * depth, 0, 1, 0, 0];
}

/** Gives the function that makes a picture's frame. */
export async function tgeaFrames({ scene, files, gfx, port }) {
  const geometries = Object.entries(JSON.parse(files['meshes.json']));
  const meshes = Object.fromEntries(geometries.map(([name, geometry]) => [name, port.mesh(geometry)]));
  const image = async (name) => gfx.createTexture((await decodeImage(files[name])).faces[0][0]);
  const baked = { $lightmap: await image('light.png'), $normmap: await image('lightDirection.png') };
  const volume = gfx.createTexture(stockVolume(gfx.device));

  /** The object, and again with a light variant for its point lights. */
  async function drawsOf(object, { lights = [], defaultVolume }) {
    const geometry = object.interior ? 'interior' : 'shape';
    const placed = { mesh: meshes[object.mesh], transform: transformOf(object, scene), visibility: object.visibility };
    const material = (variant) => port.material(object.material, { variant });
    const sunLit = { ...placed, material: await material(geometry), textures: object.interior ? baked : {} };
    if (lights.length === 0) return [sunLit];
    const added = { material: await material(`${geometry}-light${lights.length}`), lights: lights.map(lightOf) };
    return [sunLit, { ...placed, ...added, textures: defaultVolume ? {} : { $dynamiclight: volume } }];
  }

  const { camera } = scene;
  return async (picture) => {
    const far = picture.fog?.end ?? camera.far;
    const projection = projectionOf(scene, far);
    return {
      camera: { transform: lookAt(camera.eye, camera.target), near: camera.near, far, projection },
      lights: [scene.sun],
      fog: picture.fog,
      objects: (await Promise.all(picture.objects.map((object) => drawsOf(object, picture)))).flat(),
    };
  };
}
