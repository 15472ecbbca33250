export interface DesksState {
  mandates: Record<string, never>;
}

export const noDesks = (): DesksState => ({ mandates: {} });
