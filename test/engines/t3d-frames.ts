import { lookAt } from '../../gfx/index.ts';
import { radians, transformOf } from './scene.ts';

/** Reads the test game's COLLADA files as the engine does: v is flipped and the winding reversed. */
function readMesh(xml) {
  const numbers = (pattern) => xml.match(pattern)[1].split(' ').map(Number);
  const array = (id) => numbers(new RegExp(`id="${id}-array"[^>]*>([^<]*)`));
  const uvs = (id) => array(id).map((value, i) => (i % 2 ? 1 - value : value));
  return {
    positions: array('positions'),
    normals: array('normals'),
    uvs: uvs('uv0'),
    lightmapUvs: uvs('uv1'),
    colors: array('colors'),
    indices: numbers(/<p>([^<]*)/).map((_, i, all) => all[i + 2 - 2 * (i % 3)]),
  };
}

/** Gives the function that makes a picture's frame. */
export async function t3dFrames({ scene, files, port }) {
  const meshes = Object.fromEntries(
    ['quad', 'sphere'].map((name) => [name, port.mesh(readMesh(files[`${name}.dae`].toString()))]),
  );
  const { camera } = scene;
  return async ({ light, fog, ...object }) => ({
    camera: { ...camera, transform: lookAt(camera.eye, camera.target), fieldOfView: radians(camera.fieldOfView) },
    lights: [scene.sun, ...(light ? [{ ...light, cone: light.cone?.map(radians) }] : [])],
    fog: fog && { ...fog, end: camera.far },
    objects: [
      {
        mesh: meshes[object.mesh],
        material: await port.material(object.material),
        transform: transformOf(object, scene),
      },
    ],
  });
}
