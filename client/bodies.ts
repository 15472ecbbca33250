/** Each command's body, by the command's name. scripts/client-types.js declares them all, from their schemas. */
export type CommandBodies = Record<string, object>;
