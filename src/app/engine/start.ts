/** Starts the engine on WebGPU, or else on the CPU in a worker. Only the one that is used is fetched. */
import type { BackendInfo } from '../../compute/backend.ts';
import { messageOf } from '../../formats/text.ts';
import { type Problem, SceneError } from '../../scene/problems.ts';
import { browserAdapter } from '../adapter.ts';
import type { EngineApi } from './engine.ts';

export interface Call {
  readonly id: number;
  readonly method: keyof EngineApi;
  readonly args: unknown[];
}

export interface Reply {
  readonly id: number;
  readonly result?: unknown;
  readonly fault?: { readonly message: string; readonly problems?: readonly Problem[] };
}

export interface Started {
  readonly engine: EngineApi;
  readonly info: BackendInfo;
  /** Why there is no WebGPU. */
  readonly fallback?: string;
}

function workerEngine(): EngineApi {
  const worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
  const waiting = new Map<number, (reply: Omit<Reply, 'id'>) => void>();
  let calls = 0;
  worker.addEventListener('message', ({ data }: MessageEvent<Reply>) => waiting.get(data.id)?.(data));
  worker.addEventListener('error', ({ message = 'it did not load' }) => {
    for (const settle of waiting.values()) settle({ fault: { message: `The worker failed: ${message}` } });
  });
  const call = (method: keyof EngineApi, args: unknown[]): Promise<unknown> =>
    new Promise((resolve, reject) => {
      const id = calls++;
      waiting.set(id, ({ result, fault }) => {
        waiting.delete(id);
        if (!fault) resolve(result);
        else reject(fault.problems ? new SceneError(fault.problems) : new Error(fault.message));
      });
      worker.postMessage({ id, method, args } satisfies Call);
    });
  return new Proxy({} as EngineApi, {
    get:
      (_, method: keyof EngineApi) =>
      (...args: unknown[]) =>
        call(method, args),
  });
}

export async function startEngine(
  canvas: HTMLCanvasElement | undefined,
  onLost: (message: string) => void,
): Promise<Started> {
  try {
    const unused = [await browserAdapter()];
    const findAdapter = async (): Promise<GPUAdapter> => unused.pop() ?? browserAdapter();
    const engine = await (await import('./webgpu.ts')).gpuEngine(findAdapter, canvas, onLost);
    return { engine, info: await engine.info() };
  } catch (error) {
    const engine = workerEngine();
    return { engine, info: await engine.info(), fallback: messageOf(error) };
  }
}
