export interface AuthoritiesState {
  authorities: Record<string, never>;
}

export const noAuthorities = (): AuthoritiesState => ({ authorities: {} });

/** What `GET /state` lists. */
export const openAuthorities = (state: AuthoritiesState): { id: string; kind: string; number?: number }[] =>
  Object.values(state.authorities);
