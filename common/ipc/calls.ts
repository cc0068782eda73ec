export type CallRequests = Record<never, never>;

export type CallNotices = Record<never, never>;
