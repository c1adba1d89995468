import type { FaceAttributes } from '../faces/face';
import type { Theme } from '../faces/faces';
import { readChain } from './json-file';

export async function loadTheme(name: string, folder: string): Promise<Theme> {
  const chain = await readChain<{ palette?: Record<string, string>; faces?: Record<string, FaceAttributes> }>(
    'theme',
    name,
    folder,
  );
  const palette = new Map(chain.flatMap((file) => Object.entries(file.palette ?? {})));
  const faces = new Map<string, FaceAttributes>();
  for (const [face, attributes] of chain.flatMap((file) => Object.entries(file.faces ?? {}))) {
    const resolved = { ...faces.get(face), ...attributes };
    for (const key of ['foreground', 'background', 'underlineColor'] as const) {
      const color = palette.get(attributes[key] ?? '');
      if (color) resolved[key] = color;
    }
    faces.set(face, resolved);
  }
  return { name, faces };
}
