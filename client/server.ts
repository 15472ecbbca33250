/** The server gave no verdict. A command may or may not be recorded: sending it again with `key` is safe. */
export class NoAnswer extends Error {
  override readonly name = "NoAnswer";

  constructor(
    url: string,
    readonly key: string | undefined,
    cause: unknown,
  ) {
    const doubt = key ? " The command may have been recorded: send it again with the same key." : "";
    super(`Plotline at ${url} did not answer.${doubt}`, { cause });
  }
}

export interface Server {
  url: string;
  token?: string;
  retryForMs: number;
}
