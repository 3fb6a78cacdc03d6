/** A sweep on a real Slurm of its own. Needs Debian's slurmctld, slurmd, slurm-client and munge, and `npm run build`. */
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';
import { parseScene, run } from '../../src/cli/library.ts';
import { BIN, LONG_SLAB, linesIn, node, ROOT, scratch } from '../cli/harness.ts';

/** Seconds of work on the CPU, so that there is time to interrupt it twice. */
const SCENE = LONG_SLAB.replace('end: 100', 'end: 2').replace('every: 0.002', 'every: 0.01');
const [cluster, folder] = [scratch(), scratch({ 'slab.yaml': SCENE })];
const env = { SLURM_CONF: join(cluster, 'slurm.conf') };
const OUT = "results of 'slab'";

const slurm = async (command: string, ...args: string[]) =>
  (await promisify(execFile)(command, args, { env: { ...process.env, ...env } })).stdout.trim();
const eventually = <T>(read: () => Promise<T> | T) => expect.poll(read, { timeout: 120_000, interval: 100 });

async function freePorts(): Promise<string[]> {
  const servers = [0, 1].map(() => createServer().listen(0, '127.0.0.1'));
  await Promise.all(servers.map((server) => once(server, 'listening')));
  const ports = servers.map((server) => String((server.address() as AddressInfo).port));
  await Promise.all(servers.map((server) => once(server.close(), 'close')));
  return ports;
}

async function startCluster(): Promise<void> {
  const script = join(ROOT, 'test/system/slurm-cluster.sh');
  const child = spawn('sh', [script, cluster, ...(await freePorts())], { stdio: ['pipe', 'pipe', 'inherit'] });
  const closed = once(child, 'close');
  onTestFinished(async () => {
    child.stdin.end();
    await closed;
  });
  expect(String(await Promise.race([once(child.stdout, 'data'), closed]))).toBe('ready\n');
}

test('a job array survives a failed case, and a requeued task goes on from its checkpoint', async () => {
  await startCluster();
  const sweep = async (...more: string[]) => {
    const values = 'boundaries.left.temperature=2,2 + sqrt(0.03 - t)';
    const args = ['sweep', 'slab.yaml', '--vary', values, '--backend', 'cpu', '--out', OUT, '--json', ...more];
    const { code, stdout, stderr } = await node([BIN, ...args], folder, env);
    expect(stdout, stderr).not.toBe('');
    return { code, stderr, ...JSON.parse(stdout) };
  };
  const { job, cases } = await sweep('--slurm', '--sbatch=--hold', '--sbatch=--time=30');
  expect(await sweep('--slurm')).toMatchObject({
    job,
    unfinished: 2,
    stderr: expect.stringContaining('still running'),
  });
  await slurm('scontrol', 'release', job);

  const [task, series] = [`${job}_0`, join(folder, OUT, cases[0].folder, 'series.csv')];
  const log = () => readFileSync(join(folder, OUT, 'logs', `${job}-0.log`), 'utf8');
  // Once as a scheduler does it, and once as the task does itself when warned of its time limit.
  for (const [command, ...args] of [
    ['scontrol', 'requeue'],
    ['scancel', '--batch', '--signal=USR2'],
  ]) {
    const rows = linesIn(series);
    await eventually(() => linesIn(series)).toBeGreaterThan(rows + 3);
    await slurm(command, ...args, task);
    await eventually(() => slurm('squeue', '--noheader', '--format=%t', `--jobs=${task}`)).toBe('PD');
    // Slurm would wait two minutes. It kills a task that starts again within the second that it stopped in.
    await slurm('scontrol', 'update', `JobId=${task}`, 'StartTime=now+2');
  }
  await eventually(() => slurm('squeue', '--noheader')).toBe('');

  const resumedAt = [...log().matchAll(/Resuming at t = (\S+)/g)].map(([, time]) => Number(time));
  expect(resumedAt, log()).toHaveLength(2);
  expect(resumedAt[0]).toBeGreaterThan(0);
  expect(resumedAt[1]).toBeGreaterThan(resumedAt[0]);
  const unbroken = await run(parseScene(SCENE), { backend: 'cpu' });
  const rows = unbroken.series.map(({ time, measures }) => `${time},${measures.melted}\n`);
  expect(readFileSync(series, 'utf8')).toBe(`time,melted\n${rows.join('')}`);
  const table = readFileSync(join(folder, OUT, 'sweep.csv'), 'utf8');
  expect(table).toMatch(new RegExp(`\n1,2,done,${unbroken.summary.measures.melted},.*\n2,.*,failed,.*NaN`));

  const again = await sweep('--slurm', '--sbatch=--wait');
  expect(again).toMatchObject({
    code: 1,
    done: 1,
    failed: 1,
    stderr: expect.stringMatching(/Skipping 1 .*Submitted 1 /s),
  });
});
