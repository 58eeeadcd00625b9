import type { Deletion, DeployResult, Plan, Upload } from '../deploy/types.ts';
import { counted, formatBytes, formatDuration } from './text.ts';
import type { Report } from './types.ts';

/** One line of the change list. */
export interface Change {
  readonly key: string;
  readonly kind: 'page' | 'asset';
  readonly action: 'added' | 'changed' | 'deleted';
  readonly reason: string;
  readonly size: number;
}

export interface Counts {
  readonly added: number;
  readonly changed: number;
  readonly deleted: number;
  readonly unchanged: number;
}

const REASONS: Record<Upload['reason'] | Deletion['reason'], string> = {
  new: 'new',
  content: 'content changed',
  headers: 'headers changed',
  drift: 'changed in the bucket by someone else',
  forced: 'forced',
  removed: 'no longer in the site',
  expired: 'kept long enough',
};

const actionOf = ({ reason }: Upload): Change['action'] => (reason === 'new' ? 'added' : 'changed');

function skipsDeletes(plan: Plan): boolean {
  return plan.guards.some(({ effect }) => effect === 'skip-deletes');
}

/** Pages before assets. Within each, deletions come first, so that cutting a long list never hides one. */
export function changesOf(plan: Plan): Change[] {
  const heldBack = skipsDeletes(plan) ? ', but kept by max-deletes' : '';
  const all: Change[] = [
    ...plan.deletes.map((it) => ({ ...it, action: 'deleted' as const, reason: REASONS[it.reason] + heldBack })),
    ...plan.uploads.map((it) => ({ ...it, action: actionOf(it), reason: REASONS[it.reason] })),
  ];
  return ['page', 'asset'].flatMap((kind) =>
    ['deleted', 'added', 'changed'].flatMap((action) => all.filter((it) => it.kind === kind && it.action === action)),
  );
}

/** What was done; or, for a dry run or a pull request, what the plan holds. */
export function countsOf(result: DeployResult | undefined): Counts {
  const { outcome, plan } = result ?? {};
  const uploads = outcome === 'deployed' || outcome === 'planned' ? (plan?.uploads ?? []) : [];
  const added = uploads.filter((upload) => actionOf(upload) === 'added').length;
  const deleted = outcome === 'planned' ? plan?.deletes.length : result?.deleted;
  return { added, changed: uploads.length - added, deleted: deleted ?? 0, unchanged: plan?.unchanged ?? 0 };
}

/** The path at which a key is served, below the site's address and not escaped. */
export function servedPath(key: string): string {
  return key.replace(/(^|\/)index\.html$/, '$1');
}

/** The run in one line. It holds no text of the user's. */
export function headline(report: Report): string {
  if (report.deploy?.outcome === 'declined') return 'Declined: nothing was written';
  if (report.status === 'failed') return 'Failed';
  if (report.status === 'refused') return 'Refused: nothing was written';
  if (!report.deploy) {
    if (report.preview?.state === 'removed') return 'Preview removed';
    return report.build ? `Built ${counted(report.build.pages, 'page')}` : 'Nothing to do';
  }
  const { plan, outcome, bytesSent } = report.deploy;
  const { added, changed, deleted, unchanged } = countsOf(report.deploy);
  if (plan.uploads.length + plan.deletes.length === 0) return `No changes: ${counted(unchanged, 'file')} unchanged`;

  const size = plan.uploads.reduce((sum, upload) => sum + upload.size, 0);
  const sent = outcome === 'deployed' ? `${formatBytes(bytesSent)} uploaded` : `${formatBytes(size)} to upload`;
  const lead = outcome === 'deployed' ? 'Deployed' : report.pullRequest ? 'On merge' : 'Dry run';
  return `${lead}: ${added} added, ${changed} changed, ${deleted} deleted, ${unchanged} unchanged (${sent})`;
}

/** Short facts for the foot of a report. They hold no text of the user's. */
export function statistics({ build, deploy, cacheHit, timings }: Report): string[] {
  const facts: string[] = [];
  if (build) {
    const { imagesProcessed, imagesCached, imagesDownloaded } = build;
    const downloaded = imagesDownloaded > 0 ? `, ${imagesDownloaded} downloaded` : '';
    if (deploy) facts.push(`${counted(build.pages, 'page')} built`);
    if (imagesProcessed + imagesCached + imagesDownloaded > 0) {
      facts.push(`images: ${imagesProcessed} processed, ${imagesCached} cached${downloaded}`);
    }
    if ('cache' in timings) facts.push(cacheHit ? 'cache hit' : 'cache miss');
  }
  if (deploy?.plan.kept.length) facts.push(`${counted(deploy.plan.kept.length, 'removed asset')} kept for now`);
  if (deploy?.purged.length) facts.push(`${counted(deploy.purged.length, 'CDN path')} purged`);
  const steps = Object.entries(timings).map(([step, milliseconds]) => `${step} ${formatDuration(milliseconds)}`);
  return steps.length > 0 ? [...facts, steps.join(', ')] : facts;
}
