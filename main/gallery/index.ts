import type { Services } from '../services';

export interface Gallery {
  /** Opens a window on a folder, or on a picture in its folder. */
  open(path: string): void;
  /** Asks for a folder in the system's dialog, and opens it. */
  chooseFolder(): Promise<void>;
  /** Newest first. */
  recentFolders(): string[];
  /** Drops all stored thumbnails. */
  clearCache(): Promise<void>;
}

export function installGallery({ problems }: Services): Gallery {
  const unavailable = (subject: string): void => problems.report(subject, 'The gallery is not available.');
  return {
    open: unavailable,
    chooseFolder: async () => unavailable('Gallery'),
    recentFolders: () => [],
    clearCache: async () => undefined,
  };
}
