import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { dirname, join } from 'node:path';
import { usageOf } from '../../system/child-usage.ts';
import { SlipwayError } from '../../system/errors.ts';
import { nativeResolver } from '../../system/native.ts';
import { usesMusl } from '../../system/native-lock.ts';
import { MAX_SASS_BYTES, type SassPackage, type SassRunaway } from './sass-compiler.ts';
import { type Fields, type Message, packet, packetReader } from './sass-protocol.ts';

const LOOK_EVERY_MS = 100;

type Command = [file: string, ...args: string[]];

/** Where Dart has no build for a machine, the package brings Sass as JavaScript. */
function commandOf(name: SassPackage, archives: string): Command {
  const binaries = `sass-embedded-${process.platform}${usesMusl() ? '-musl' : ''}-${process.arch}`;
  const resolve = nativeResolver(name, archives, binaries);
  const find = (request: string): string | undefined => {
    try {
      return resolve(request);
    } catch {
      return undefined;
    }
  };
  const dart = find(`${binaries}/dart-sass/src/dart${process.platform === 'win32' ? '.exe' : ''}`);
  if (dart !== undefined) return [dart, join(dirname(dart), 'sass.snapshot')];
  const script = name === 'sass-embedded' ? find('sass') : undefined;
  if (script !== undefined) return [process.execPath, join(dirname(script), 'sass.js')];
  throw new SlipwayError(`this site needs Sass, whose package ${binaries} is missing`, {
    hint: 'Install Slipway with its optional dependencies.',
  });
}

/** Dart Sass, which compiles one style sheet at a time and is ended if that runs away. */
export class SassProcess {
  private readonly child: ChildProcessWithoutNullStreams;
  private compilations = 0;
  private onMessage: (message: Message) => void = () => {};
  private onEnd: (reason: SassRunaway['runaway'] | Error) => void = () => {};

  /** This may install the package. */
  constructor(name: SassPackage, archives: string) {
    const [file, ...args] = commandOf(name, archives);
    this.child = spawn(file, [...args, '--embedded'], { windowsHide: true });
    let printed = '';
    this.child.stdout.on(
      'data',
      packetReader((message) => this.onMessage(message)),
    );
    this.child.stderr.on('data', (chunk) => {
      printed += chunk;
      if (printed.includes('Stack Overflow')) this.onEnd('recursion');
    });
    // A write fails only if the process has gone, which `close` tells.
    this.child.stdin.on('error', () => {});
    this.child.on('error', (error) => this.onEnd(error)).on('close', () => this.onEnd('exit'));
  }

  get isRunning(): boolean {
    return !this.child.killed && this.child.exitCode === null && this.child.signalCode === null;
  }

  send(fields: Fields): void {
    this.child.stdin.write(packet(this.compilations, fields));
  }

  /** Sends a request, and hands each of Sass's messages to `receive` until that gives a result. */
  run<Result>(
    request: Fields,
    timeoutMs: number,
    receive: (message: Message) => Promise<Result | undefined>,
  ): Promise<Result | SassRunaway> {
    const started = performance.now();
    const spentBefore = usageOf(this.child.pid)?.processorMs ?? 0;
    const timer = setInterval(() => {
      const elapsed = performance.now() - started;
      const usage = usageOf(this.child.pid);
      if (Math.min(elapsed, usage ? usage.processorMs - spentBefore : elapsed) > timeoutMs) this.onEnd('time');
      else if ((usage?.bytes ?? 0) > MAX_SASS_BYTES) this.onEnd('memory');
    }, LOOK_EVERY_MS);
    return new Promise<Result | SassRunaway>((resolve, reject) => {
      this.onEnd = (reason) => {
        this.child.kill('SIGKILL');
        if (typeof reason === 'string') resolve({ runaway: reason });
        else if (reason.message.includes('Stack Overflow')) resolve({ runaway: 'recursion' });
        else reject(reason);
      };
      this.onMessage = (message) => void receive(message).then((result) => result && resolve(result), this.onEnd);
      this.compilations++;
      this.send(request);
    }).finally(() => clearInterval(timer));
  }
}
