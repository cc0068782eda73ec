/** A list as the runtime pages it. Rows count from 0 over the whole list. */
export interface Paging {
  size: number;
  offset: number;
  pageSize: number;
}

export const clamp = (value: number, least: number, most: number): number => Math.max(least, Math.min(most, value));

export const lastOffset = ({ size, pageSize }: Paging): number => Math.max(0, size - pageSize);

/** Page Up and Page Down go to the edge of the page first, and then by whole pages. */
export function rowAfterPageKey({ size, offset, pageSize }: Paging, row: number, direction: -1 | 1): number {
  const edge = direction < 0 ? offset : offset + pageSize - 1;
  const isInView = row >= offset && row < offset + pageSize;
  return clamp(isInView && row !== edge ? edge : row + direction * pageSize, 0, size - 1);
}

/** The nearest offset at which the row is wholly in view. */
export const offsetShowing = ({ offset, pageSize }: Paging, row: number): number =>
  Math.max(0, clamp(offset, row - pageSize + 1, row));
