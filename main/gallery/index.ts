import type { Services } from '../services';

export interface Gallery {
  /** Opens a window on a folder, or on a picture in its folder. */
  open(path: string): void;
}

export function installGallery({ problems }: Services): Gallery {
  return { open: (path) => problems.report(path, 'The gallery is not available.') };
}
