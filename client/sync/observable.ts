/** A set of listeners to one kind of event. */
export class Emitter<Value = void> {
  private readonly listeners = new Set<(value: Value) => void>();

  /** Returns a function that removes the listener. */
  readonly add = (listener: (value: Value) => void): (() => void) => {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  };

  emit(value: Value): void {
    for (const listener of [...this.listeners]) listener(value);
  }
}

/** A value that changes. `subscribe` reports each later change, and returns a function that unsubscribes. */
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
