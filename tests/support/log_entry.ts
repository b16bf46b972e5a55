export interface LogEntry {
  message: string;
  reasons: unknown[][];
  annotations: Record<string, unknown>;
}
