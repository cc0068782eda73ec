export type MonitorRequests = Record<never, never>;

export type MonitorNotices = Record<never, never>;
