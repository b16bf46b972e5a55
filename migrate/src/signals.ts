/** The signals that ask a process to stop. */
export const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
