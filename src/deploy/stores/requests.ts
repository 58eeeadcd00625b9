import { SlipwayError } from '../../system/errors.ts';
import { Gate } from '../concurrency.ts';
import type { ConnectionOptions } from '../types.ts';
import { type Fault, fieldsOf, KnownFault, type Operation, type Service, StoreError } from './faults.ts';

const DEFAULT_WORKERS = 128;
const DEFAULT_TIMEOUT_MS = 20_000;
/** A store that fails requests at random should not slow a deploy to one at a time. */
const FEWEST_WORKERS = 4;
/** A body gets time to travel at this rate, on top of the timeout. */
const SLOWEST_BYTES_PER_MS = 50;
const FIRST_BACKOFF_MS = 50;
const LONGEST_BACKOFF_MS = 2500;

/** With a quarter of all requests failing, one in four billion fails 16 times running. */
const ATTEMPTS: Partial<Record<Fault, number>> = { 'slow-down': 16, transient: 16, timeout: 5, unreachable: 6 };

export interface Request extends Operation {
  /** The size of the body that is sent. */
  readonly bytes?: number;
}

export interface Attempt {
  readonly signal: AbortSignal;
  /** Starts the timeout again, because data is still arriving. */
  keepAlive(): void;
}

/** Runs requests to one service with timeouts, retries, and as many at once as the service will bear. */
export class Requests {
  readonly workers: number;
  private readonly service: Service;
  private readonly timeout: number;
  private readonly patience: number;
  private readonly gate: Gate;
  /** Ends each running attempt and backoff. */
  private readonly interrupts = new Set<(reason: Error) => void>();
  private readonly unlisten: () => void;
  private stopReason: SlipwayError | undefined;
  private expiry: { time: number; reason: SlipwayError; timer: NodeJS.Timeout } | undefined;
  /** How often the limit was cut. Requests sent before a cut say nothing about the limit after it. */
  private cuts = 0;
  private hasAnswered = false;

  /** After `patience` milliseconds a request is not tried again. */
  constructor(service: Service, options: ConnectionOptions, patience = Number.POSITIVE_INFINITY) {
    this.service = service;
    this.workers = options.workers ?? DEFAULT_WORKERS;
    this.timeout = options.requestTimeout ?? DEFAULT_TIMEOUT_MS;
    this.patience = patience;
    this.gate = new Gate(this.workers);
    const onAbort = (): void => this.stop(interrupted());
    if (options.signal?.aborted) onAbort();
    options.signal?.addEventListener('abort', onAbort);
    this.unlisten = () => options.signal?.removeEventListener('abort', onAbort);
  }

  async run<Result>(request: Request, send: (attempt: Attempt) => Promise<Result>): Promise<Result> {
    const deadline = performance.now() + this.patience;
    const failures = new Map<Fault, number>();
    for (let round = 0; ; round++) {
      try {
        return await this.gate.pass(1, () => this.attempt(request, send));
      } catch (error) {
        this.throwIfStopped();
        if (error instanceof SlipwayError) throw error;
        const fault = this.diagnose(error);
        const count = (failures.get(fault) ?? 0) + 1;
        failures.set(fault, count);
        // A server that has answered before is probably restarting, and not misspelt.
        const attempts = ATTEMPTS[fault === 'unreachable' && this.hasAnswered ? 'transient' : fault] ?? 1;
        const { retryAfter = 0 } = fieldsOf<{ retryAfter: number }>(error);
        if (count >= attempts || performance.now() + retryAfter > deadline)
          throw new StoreError(fault, request, this.service, error);
        await this.pause(retryAfter + Math.random() * Math.min(FIRST_BACKOFF_MS * 2 ** round, LONGEST_BACKOFF_MS));
      }
    }
  }

  diagnose(error: unknown): Fault {
    return error instanceof KnownFault ? error.fault : this.service.diagnose(error);
  }

  /** Halves the number of requests in flight. Successes raise it again. */
  slowDown(): void {
    this.cuts++;
    this.gate.capacity = Math.max(Math.min(FEWEST_WORKERS, this.workers), this.gate.capacity / 2);
  }

  /** Waits, unless the work is stopped meanwhile. */
  pause(milliseconds: number): Promise<void> {
    return new Promise((resolve, reject) => {
      this.throwIfStopped();
      const end = (reason?: Error): void => {
        clearTimeout(timer);
        this.interrupts.delete(end);
        if (reason) reject(reason);
        else resolve();
      };
      const timer = setTimeout(end, milliseconds);
      this.interrupts.add(end);
    });
  }

  /** Ends every request, running or yet to come, with this error. */
  stop(reason: SlipwayError): void {
    this.stopReason ??= reason;
    for (const interrupt of this.interrupts) interrupt(reason);
  }

  /** Stops at this time by `performance.now()`, unless it is called again before. */
  stopAt(time: number, reason: SlipwayError): void {
    clearTimeout(this.expiry?.timer);
    const timer = setTimeout(() => this.stop(reason), time - performance.now()).unref();
    this.expiry = { time, reason, timer };
  }

  throwIfStopped(): void {
    // A process that was suspended may get here before its timers fire.
    if (this.expiry && performance.now() > this.expiry.time) this.stop(this.expiry.reason);
    if (this.stopReason) throw this.stopReason;
  }

  close(): void {
    this.unlisten();
    clearTimeout(this.expiry?.timer);
    this.stop(interrupted());
  }

  private async attempt<Result>(request: Request, send: (attempt: Attempt) => Promise<Result>): Promise<Result> {
    this.throwIfStopped();
    const cutsAtStart = this.cuts;
    try {
      const result = await this.withTimeout(this.timeout + (request.bytes ?? 0) / SLOWEST_BYTES_PER_MS, send);
      this.gate.capacity = Math.min(this.workers, this.gate.capacity + 1 / this.gate.capacity);
      this.hasAnswered = true;
      return result;
    } catch (error) {
      const fault = this.diagnose(error);
      if ((fault === 'slow-down' || fault === 'timeout') && cutsAtStart === this.cuts) this.slowDown();
      throw error;
    }
  }

  /** Does not rely on the SDK to honour the signal. */
  private withTimeout<Result>(timeout: number, send: (attempt: Attempt) => Promise<Result>): Promise<Result> {
    return new Promise((resolve, reject) => {
      const controller = new AbortController();
      const interrupt = (reason: Error): void => {
        settle();
        reject(reason);
        controller.abort();
      };
      const settle = (): void => {
        clearTimeout(timer);
        this.interrupts.delete(interrupt);
      };
      const onTimeout = (): void => interrupt(new KnownFault('timeout', `no answer in ${Math.ceil(timeout / 1000)} s`));
      const timer = setTimeout(onTimeout, timeout);
      this.interrupts.add(interrupt);
      const attempt = { signal: controller.signal, keepAlive: () => timer.refresh() };
      Promise.resolve(attempt).then(send).finally(settle).then(resolve, reject);
    });
  }
}

function interrupted(): SlipwayError {
  return new SlipwayError('the deploy was interrupted', { hint: 'Run again: the next run carries on from here.' });
}
