/** The yardstick: one value read and one written a thread, in the same workgroup shapes as every other kernel. */
import { Grid } from '../numerics/grid.ts';
import { type BenchCase, onNewBackend, squareDomain } from './workload.ts';

export const COPY_BYTES = 8;

export const copyBench: BenchCase = {
  mostSteps: Infinity,
  tolerance: 0,
  create: (processor, size) =>
    onNewBackend(processor, (backend) => {
      const grid = new Grid(squareDomain(size));
      let [source, target] = [backend.field('source', grid.length), backend.field('target', grid.length)];
      const original = target;
      const values = Float64Array.from({ length: grid.length }, (_, k) => 1 + (k % 1021));
      backend.write(source, values);
      const kernel = backend.compile({
        name: 'copy',
        threads: grid.cells,
        fields: { origin: 'read', copy: 'write' },
        uses: [grid.shader],
        wgsl: 'fn run(i: i32, j: i32) { copy[at(i, j)] = origin[at(i, j)]; }',
        reference:
          ({ origin, copy }) =>
          (i, j) => {
            copy[grid.at(i, j)] = origin[grid.at(i, j)];
          },
      });
      return {
        backend,
        async advance(steps) {
          for (let step = 0; step < steps; step++) {
            kernel.run({ origin: source, copy: target }, {});
            [source, target] = [target, source];
          }
          await backend.read([]);
        },
        async error() {
          const [[copied], wanted] = [await backend.read([original]), grid.interior(values)];
          return grid.interior(copied).filter((value, k) => value !== wanted[k]).length / wanted.length;
        },
      };
    }),
};
