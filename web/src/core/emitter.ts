/** Typed events. A listener that throws is reported, and disturbs neither the others nor the emitter. */
export class Emitter<Events> {
  readonly #target = new EventTarget();

  /** Returns the function that removes the listener. */
  on<E extends keyof Events & string>(event: E, listener: (detail: Events[E]) => void): () => void {
    const hear = (heard: Event) => listener((heard as CustomEvent<Events[E]>).detail);
    this.#target.addEventListener(event, hear);
    return () => this.#target.removeEventListener(event, hear);
  }

  protected emit<E extends keyof Events & string>(event: E, detail: Events[E]): void {
    this.#target.dispatchEvent(new CustomEvent(event, { detail }));
  }
}
