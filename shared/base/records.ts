export const keeping = <T>(things: Record<string, T>, keep: (thing: T) => boolean): Record<string, T> =>
  Object.fromEntries(Object.entries(things).filter(([, thing]) => keep(thing)));
