/** Those who want to be told of something. */
export class Emitter<Value = void> {
  private readonly listeners = new Set<(value: Value) => void>();

  /** Returns the function that stops it. */
  readonly add = (listener: (value: Value) => void): (() => void) => {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  };

  emit(value: Value): void {
    for (const listener of [...this.listeners]) listener(value);
  }
}

/** A value that changes. `subscribe` tells of each later change, and returns the function that stops it. */
export interface ReadonlyObservable<Value> {
  readonly value: Value;
  subscribe(listener: (value: Value) => void): () => void;
}

export class Observable<Value> implements ReadonlyObservable<Value> {
  private readonly listeners = new Emitter<Value>();
  readonly subscribe = this.listeners.add;

  constructor(public value: Value) {}

  set(value: Value): void {
    if (value === this.value) return;
    this.value = value;
    this.listeners.emit(value);
  }
}
