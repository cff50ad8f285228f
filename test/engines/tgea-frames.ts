import { decodeImage } from '../../assets/image/decode.ts';
import { lookAt } from '../../gfx/index.ts';
import { radians, transformOf } from './scene.ts';

/** The engine's Stock light, min(1, radius² / d²), reaches to where it is a tenth. */
const STOCK_REACH = Math.sqrt(10);

function lightOf({ color, position, radius, model = 'stock', direction, cone }) {
  const range = model === 'advanced' ? radius : radius * STOCK_REACH;
  return { color, position, direction, cone: cone?.map(radians), range, model };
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

  /** The object, and again with a light variant for its point lights. */
  async function drawsOf(object, { lights = [] }) {
    const geometry = object.interior ? 'interior' : 'shape';
    const placed = { mesh: meshes[object.mesh], transform: transformOf(object, scene), visibility: object.visibility };
    const material = (variant) => port.material(object.material, { variant });
    const sunLit = { ...placed, material: await material(geometry), textures: object.interior ? baked : {} };
    if (lights.length === 0) return [sunLit];
    const variant = `${geometry}-light${lights.length}${lights[0].full ? '-full' : ''}`;
    return [sunLit, { ...placed, material: await material(variant), lights: lights.map(lightOf) }];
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
