import { onScopeDispose } from 'vue';
import { Thumbnails } from '../../gallery/pictures/thumbnails';
import type { PictureSource } from '../../gallery/pictures/types';
import { bridge } from '../../shared/bridge';
import type { ComponentHost } from '../components/contract';

/** The pictures that a program names. The main process fetches them, and makes their thumbnails. */
export function useProgramPictures(host: ComponentHost): PictureSource & { forget(): void } {
  const thumbnails = new Thumbnails();
  const opening = bridge.request('gallery:openFeed', host.programId);
  void opening.then((feed) => thumbnails.connect(feed));
  onScopeDispose(() => {
    thumbnails.dispose();
    void opening.then((feed) => bridge.request('gallery:closeFeed', feed));
  });
  return {
    thumbnail: (name) => thumbnails.get(name),
    want: (names, edge) => thumbnails.want(names, edge),
    fullUrl: async (name) => host.resourceUrl(name),
    forget() {
      thumbnails.reset();
      thumbnails.hurry([]);
    },
  };
}
