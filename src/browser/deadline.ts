export class TimeoutError extends Error {
  override name = "TimeoutError";
}

/** A moment by which some work must end. */
export class Deadline {
  private readonly end: number;
  private readonly ms: number;

  constructor(ms: number) {
    this.ms = Math.max(0, ms);
    this.end = performance.now() + this.ms;
  }

  get remaining(): number {
    return Math.max(0, this.end - performance.now());
  }

  /** From 1 at its start to 0. */
  get partLeft(): number {
    return this.expired ? 0 : this.remaining / this.ms;
  }

  get expired(): boolean {
    return this.remaining === 0;
  }

  /** A nearer deadline: this part of the time that is left, and no more than `maxMs`. */
  share(part: number, maxMs: number = Number.POSITIVE_INFINITY): Deadline {
    return new Deadline(Math.min(this.remaining * part, maxMs));
  }

  /** Stops waiting for the work when time is up. Stopping the work itself is the caller's job. */
  race<T>(work: Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      const seconds = Number((this.ms / 1000).toFixed(1));
      const expire = (): void => reject(new TimeoutError(`Did not finish in ${seconds} s.`));
      const timer = setTimeout(expire, this.remaining);
      work.then(resolve, reject).finally(() => clearTimeout(timer));
    });
  }
}
