export const HISTORY_LIMITS = {
  /** Lambda answers with at most 6 MB, and a file travels in it as base64, which is a third longer. */
  bytesInAnswer: 4_000_000,
  /** One entry's particulars. The signed record has the rest. Excel's own limit for a cell is 32,767. */
  wordingCharacters: 8000,
  searchCharacters: 100,
} as const;
