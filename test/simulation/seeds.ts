/** The seeds that an environment variable names, such as "7" or "1-1000". Without it, the usual ones and those kept. */
export function seedsFrom(variable: string, usual: string, kept: number[] = []): number[] {
  const named = process.env[variable];
  const [first, last = first] = (named ?? usual).split("-").map(Number);
  const range = Array.from({ length: last - first + 1 }, (_, index) => first + index);
  return named ? range : [...new Set([...range, ...kept])];
}
