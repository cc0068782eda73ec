import { shallowRef, watch, type Ref } from 'vue';
import { visiblePart } from '@common/gallery/zoom';
import type { FullPicture } from './fullPictures';
import type { Zoom } from './useZoom';

/** Reading a part of a huge file takes seconds, so it waits until the user stops moving. */
const REST_MS = 300;

export interface Detail {
  url: string;
  /** Its place in the picture. */
  style: Record<string, string>;
}

/** A huge picture is loaded reduced. Zoomed in past that, the part in view is read from the file. */
export function useDetail(picture: () => FullPicture | undefined, zoom: Zoom): Ref<Detail | undefined> {
  const detail = shallowRef<Detail>();
  watch(picture, () => (detail.value = undefined));
  watch([picture, zoom.placement], ([full, placement], _earlier, onCleanup) => {
    const { info, image } = full ?? {};
    if (!info?.regionBase || !image || !placement || zoom.factor.value * info.width <= image.naturalWidth) return;
    const { left, top, width, height } = visiblePart(placement, info, zoom.stage.value);
    const outputWidth = Math.ceil(width * Math.min(1, zoom.factor.value));
    const url = info.regionBase + [left, top, width, height, outputWidth].join();
    const style = {
      left: `${(100 * left) / info.width}%`,
      top: `${(100 * top) / info.height}%`,
      width: `${(100 * width) / info.width}%`,
      height: `${(100 * height) / info.height}%`,
    };
    const timer = setTimeout(() => (detail.value = { url, style }), REST_MS);
    onCleanup(() => clearTimeout(timer));
  });
  return detail;
}
