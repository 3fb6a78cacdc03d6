import { type Backend, BackendError } from './backend.ts';

/** Holds nothing and runs nothing. Setting up on it tells what a scene would need on WebGPU. */
export function dryBackend(): Backend {
  const counters = { dispatches: 0, submits: 0, readbacks: 0, objects: 0, bytes: 0 };
  const ignore = (): void => {};
  return {
    info: { backend: 'gpu', adapter: 'none', software: false, timestamps: false },
    epsilon: 2 ** -23,
    counters,
    field(label, length) {
      counters.bytes += 4 * length;
      return { label, length };
    },
    compile: () => ({ run: ignore }),
    write: ignore,
    copy: ignore,
    clear: ignore,
    read: () => Promise.reject(new BackendError('A dry run has no results to read')),
    time: async () => 0,
    dispose: ignore,
  };
}
