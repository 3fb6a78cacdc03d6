/** A run that could not go on: a NaN, an unstable fixed step, a solve that did not converge. */
export class RunError extends Error {
  override readonly name = 'RunError';
  /** Simulated seconds. */
  readonly time: number;
  /** What went wrong, without the time. */
  readonly fault: string;

  constructor(time: number, fault: string) {
    super(`The run stopped at t = ${short(time)} s: ${fault}`);
    this.time = time;
    this.fault = fault;
  }
}

export function short(value: number, digits = 6): string {
  return String(Number(value.toPrecision(digits)));
}
