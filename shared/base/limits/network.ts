/** What a network may say of its signals, points and platforms. */
export const NETWORK_LIMITS = {
  /** Named signals and points together. */
  signalsAndPointsOnLine: 5000,
  /** In the number of a signal or a set of points. */
  numberCharacters: 12,
  /** How far a signal or points may be from its station. Any further is taken for a slip in the kilometre. */
  metresFromStation: 5000,
  platformsAtPlace: 50,
} as const;
