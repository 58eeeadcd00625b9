import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { OutputMinifier } from '../../resources/minify/index.ts';
import { located, messageOf } from '../../system/errors.ts';
import { digestFile } from '../../system/file-digest.ts';
import type { FileDigest } from '../../system/types.ts';
import { LinkCollector } from '../links/collector.ts';
import { withGeneratorTag } from '../rewrite/generator.ts';
import { type PreviewRewriter, previewRewriter, rewritten } from '../rewrite/preview.ts';
import { rebaseRootLinks } from '../rewrite/root-links.ts';
import type { FileJob, OutputWriter } from '../types.ts';
import { BuildStats, type HtmlNames } from './build-stats.ts';
import { type FileTask, type Finish, type OutputSetup, SMALLEST_DIGESTED, type Task } from './tasks.ts';

/** Errors do not cross threads whole. */
export interface Problem {
  readonly order: number;
  readonly message: string;
  readonly hint: string | undefined;
}

export interface WorkshopReport {
  /** The first, after which nothing more was done. */
  readonly problem: Problem | undefined;
  readonly names: HtmlNames;
  readonly digests: ReadonlyMap<string, FileDigest>;
}

/** Does all that follows the rendering of a page, on whichever thread it is made. */
export class Workshop {
  readonly links: LinkCollector | undefined;
  private readonly stats = new BuildStats();
  private readonly digests = new Map<string, FileDigest>();
  private readonly preview: PreviewRewriter | undefined;
  private problem: Problem | undefined;

  constructor(
    private readonly setup: OutputSetup,
    private readonly writer: OutputWriter,
    private readonly minifier: OutputMinifier,
  ) {
    this.links = setup.links && new LinkCollector(setup.links);
    this.preview = setup.preview && previewRewriter(setup.preview.baseURL, setup.preview);
  }

  get report(): WorkshopReport {
    return { problem: this.problem, names: this.stats.names, digests: this.digests };
  }

  run(task: Task): void {
    if (this.problem !== undefined) return;
    try {
      if ('statsOf' in task) this.stats.add(task.statsOf);
      else this.write(task, task.size);
    } catch (error) {
      this.problem = { order: task.order, message: messageOf(error), hint: located(error, undefined).hint };
    }
  }

  private write(task: FileTask, size: number): void {
    const { path } = task;
    const job = this.finished(task);
    this.writer.add(job);
    this.digests.delete(path);
    if (!this.setup.wantsDigests || size < SMALLEST_DIGESTED) return;
    const { stamp: copyOf, md5 } = ('copyOf' in job && task.original) || {};
    this.digests.set(path, { ...digestFile(join(this.setup.root, path), md5), copyOf });
  }

  private finished(task: FileTask): FileJob {
    const { path, finish } = task;
    const preview = this.preview?.appliesTo(path) ? this.preview : undefined;
    if ('copyOf' in task)
      return preview
        ? { path, data: rewritten(preview, path, readFileSync(task.copyOf)) }
        : { path, copyOf: task.copyOf };
    const data = finish && typeof task.data === 'string' ? this.finishedPage(task.data, finish) : task.data;
    return { path, data: preview ? rewritten(preview, path, data) : data };
  }

  private finishedPage(rendered: string, { rebase, generator, document, minifyAs }: Finish): string {
    const rebased = rebase ? rebaseRootLinks(rendered, rebase.base, rebase.dialect) : rendered;
    const text = generator ? withGeneratorTag(rebased, generator.tag, generator.opensHead) : rebased;
    if (document) this.links?.add(document, text);
    return minifyAs ? this.minifier.minifyOutput(minifyAs, text) : text;
  }
}
