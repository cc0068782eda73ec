/** What a peer may send. Past any of these, its connection ends with a message. */
export const LIMITS = {
  /** Real greetings are about 400 bytes. */
  greetingBytes: 16 * 1024,
  /** As long as the runtime itself waits for a connection. */
  greetingSeconds: 30,
  /** The largest message on record is 360 kB; a TEXT field can hold a document. */
  messageBytes: 32 * 1024 * 1024,
  /** Real trees are about 15 deep, plus one level for each level of a tree view. */
  treeDepth: 200,
  /** An ERP screen has under 10,000 nodes. */
  treeNodes: 500_000,
  /** All names and values in one tree. */
  treeCharacters: 128 * 1024 * 1024,
  windowsPerProgram: 100,
  connections: 200,
  /** Bytes waiting for a peer that does not read. */
  unsentBytes: 64 * 1024 * 1024,
} as const;
