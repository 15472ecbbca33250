export interface SignalBoxesState {
  signalBoxes: Record<string, never>;
}

export const noSignalBoxes = (): SignalBoxesState => ({ signalBoxes: {} });
