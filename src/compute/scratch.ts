import type { Backend, Field } from './backend.ts';

/** Work fields that models share. Their contents last only until another model runs. */
export class Scratch {
  private readonly backend: Backend;
  private readonly pool: Field[] = [];

  constructor(backend: Backend) {
    this.backend = backend;
  }

  /** `count` different fields of at least this length, none of them in `busy`. */
  take(count: number, length: number, busy: readonly Field[] = []): Field[] {
    const fields = this.pool.filter((field) => field.length >= length && !busy.includes(field)).slice(0, count);
    while (fields.length < count) {
      const field = this.backend.field(`scratch ${this.pool.length}`, length);
      this.pool.push(field);
      fields.push(field);
    }
    return fields;
  }
}
