export type GalleryRequests = Record<never, never>;

export type GalleryNotices = Record<never, never>;
