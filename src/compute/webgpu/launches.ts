import launchWgsl from '../../../shaders/compute/tiles-launch.wgsl?raw';
import { type CommandQueue, USAGE } from './queue.ts';
import { TILES_A_ROW } from './shape.ts';

interface Launch {
  readonly workgroups: GPUBuffer;
  readonly group: GPUBindGroup;
  current: boolean;
}

/** The indirect-dispatch arguments of each tile list, brought up to date on the device when the list has changed. */
export class Launches {
  private readonly launches = new Map<GPUBuffer, Launch>();
  private pipeline?: GPUComputePipeline;

  constructor(
    private readonly device: GPUDevice,
    private readonly queue: CommandQueue,
  ) {}

  /** To be told of every buffer that is written. */
  outdate(buffer: GPUBuffer): void {
    const launch = this.launches.get(buffer);
    if (launch) launch.current = false;
  }

  of(tiles: GPUBuffer): GPUBuffer {
    const launch = this.launches.get(tiles) ?? this.queue.make('prepare a tile list', () => this.create(tiles));
    if (!launch.current) this.queue.dispatch(this.launcher(), launch.group, undefined, [1, 1]);
    launch.current = true;
    return launch.workgroups;
  }

  dispose(): void {
    for (const { workgroups } of this.launches.values()) workgroups.destroy();
    this.launches.clear();
  }

  private launcher(): GPUComputePipeline {
    const label = 'launch tiles';
    this.pipeline ??= this.device.createComputePipeline({
      label,
      layout: 'auto',
      compute: {
        module: this.device.createShaderModule({ label, code: `const TILES_A_ROW = ${TILES_A_ROW}u;\n${launchWgsl}` }),
      },
    });
    return this.pipeline;
  }

  private create(tiles: GPUBuffer): Launch {
    const label = `${tiles.label} launch`;
    const workgroups = this.device.createBuffer({ label, size: 12, usage: USAGE.storage | USAGE.indirect });
    const group = this.device.createBindGroup({
      label,
      layout: this.launcher().getBindGroupLayout(0),
      entries: [tiles, workgroups].map((buffer, binding) => ({ binding, resource: { buffer } })),
    });
    const launch = { workgroups, group, current: false };
    this.launches.set(tiles, launch);
    return launch;
  }
}
