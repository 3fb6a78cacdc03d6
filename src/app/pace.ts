/** Milliseconds of stepping a frame. */
const BUDGET = { least: 12, most: 120 };
/** A run is spread over at least this many frames, or a fast GPU would end it before anything is seen. */
const LEAST_FRAMES = 900;

/** Chooses the steps a frame: as many as leave the controls responsive. */
export class Pace {
  private steps = 1;

  stepsFor(stepsInRun: number): number {
    return Math.max(1, Math.floor(Math.min(this.steps, Math.ceil(stepsInRun / LEAST_FRAMES))));
  }

  record(steps: number, steppingTime: number, drawingTime: number): void {
    if (steps === 0) return;
    // Where drawing is slow, as on a software adapter, short batches would spend the whole run drawing.
    const budget = Math.min(Math.max(2 * drawingTime, BUDGET.least), BUDGET.most);
    this.steps = Math.max(1, steps * Math.min(budget / Math.max(steppingTime, 1), 2));
  }
}
