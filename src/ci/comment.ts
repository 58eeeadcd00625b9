import { createHash } from 'node:crypto';
import { messageOf } from '../core/errors.ts';
import type { Logger } from '../core/log.ts';
import { toMarkdown } from '../report/markdown.ts';
import type { Report } from '../report/types.ts';
import type { CiSystem, Comment, Forum } from './types.ts';

/** GitHub takes 65,536 characters; this leaves room for the markers. */
const COMMENT_BYTES = 65_000;

/** What a comment is about, by which it is found again. */
export interface Subject {
  /** Unknown on closing a pull request, which reads no config. */
  readonly target?: string | undefined;
  readonly preview?: string | undefined;
}

/** Keeps one comment up to date for each pull request and target. A fault here never fails the run. */
export async function postComment(ci: CiSystem, subject: Subject, report: Report, log: Logger): Promise<void> {
  const { commit, pullRequest } = ci.event;
  const markers = [markerOf('target', subject.target), markerOf('preview', subject.preview)].filter(Boolean);
  const [wanted] = markers;
  if (!ci.forum || !wanted) return;

  let forum: Forum | undefined;
  try {
    forum = await ci.forum();
    const number = pullRequest?.number ?? (commit ? await forum.mergedPullRequest(commit) : undefined);
    if (number === undefined) return;
    const earlier = await findComment(forum, number, wanted);
    const head = earlier && !subject.target ? markerLine(earlier) : markers.join('');
    const body = `${head}\n${toMarkdown(report, COMMENT_BYTES)}`;
    if (earlier) await forum.update(number, earlier.id, body);
    // Once a merge's own report has replaced the preview's, the removal has nothing to add.
    else if (subject.target) await forum.create(number, body);
  } catch (error) {
    log.warn(`The report was not posted as a comment: ${messageOf(error)}.${advice(error, forum, ci)}`);
  }
}

function markerOf(kind: string, subject: string | undefined): string {
  if (subject === undefined) return '';
  return `<!-- slipway ${kind} ${createHash('sha256').update(subject).digest('hex').slice(0, 16)} -->`;
}

/** Only the first line counts, so neither a quotation nor a file's name can pass for a marker. */
function markerLine({ body }: Comment): string {
  return /^(<!-- slipway \w+ \w+ -->)*/.exec(body)?.[0] ?? '';
}

async function findComment(forum: Forum, pullRequest: number, marker: string): Promise<Comment | undefined> {
  for (const comment of await forum.list(pullRequest)) {
    if (markerLine(comment).includes(marker) && (await forum.isOurs(comment))) return comment;
  }
  return undefined;
}

function advice(error: unknown, forum: Forum | undefined, { event }: CiSystem): string {
  const { status = 0 } = error as { status?: number };
  if (!forum || ![401, 403, 404].includes(status)) return '';
  return ` ${forum.permission}${event.pullRequest?.withoutSecrets ? ' A run for a fork is not given it.' : ''}`;
}
