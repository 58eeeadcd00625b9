import type { CiSystem, PullRequest } from '../../ci/types.ts';
import { checkDeployOptions, type DeployOptions, runDeploy } from '../../deploy/index.ts';
import { usageError } from '../../system/errors.ts';
import { type Destination, previewFolder, previewOf } from '../destination.ts';
import type { Job } from '../job.ts';
import { announcePreview, askState, isClosed } from '../previews/forge.ts';
import { removePreview } from '../previews/remove.ts';
import type { Site } from '../site.ts';
import type { Output } from './build.ts';
import { unlessLockedOut } from './forks.ts';

export interface Preview {
  readonly url: string;
  readonly pullRequest: PullRequest;
  /** Undefined in a job that only builds the preview, for another to upload. */
  readonly destination: Destination | undefined;
}

/** The preview that the options ask for, checked. */
export function openPreview(job: Job, site: Site, pullRequest: PullRequest): Preview | undefined {
  const { previewBucket, previewBaseURL, previewDir } = job.settings;
  if (!previewBucket && !previewDir) return undefined;
  if (!previewBaseURL) {
    throw usageError(
      'a preview needs preview-base-url',
      'Set it to the address at which the preview bucket is served.',
    );
  }
  const url = previewBaseURL.replace(/\/?$/, '/') + previewFolder(pullRequest.number);
  const folder = previewBucket ? previewOf(job, site.deployConfig, previewBucket, pullRequest.number) : undefined;
  const destination = folder && { ...folder, addresses: [url, site.deployConfig.baseURL] };
  if (destination) checkDeployOptions(destination);
  return { url, pullRequest, destination };
}

/** A close that finds the folder still empty removes nothing, so the state is asked after the upload too. */
export async function deployPreview(
  job: Job,
  ci: CiSystem,
  preview: Preview,
  output: Output & Pick<DeployOptions, 'listing'>,
): Promise<void> {
  const { url, pullRequest, destination } = preview;
  if (!destination) return;
  const { number } = pullRequest;
  const before = await askState(job, ci, number);
  if (!before?.closed) {
    await unlessLockedOut(job, pullRequest, 'There is no preview', async () => {
      const options = { ...destination, ...output, repository: ci.repository };
      const { outcome, uploaded } = await job.writing('preview', () => runDeploy(options));
      job.report.preview = { url, state: outcome === 'deployed' ? 'deployed' : 'planned', files: uploaded };
    });
    if (job.report.preview?.state !== 'deployed') return;
    const commit = ci.event.commit ?? before?.head;
    if (commit) await announcePreview(job, ci, number, commit, url);
    if (!(await isClosed(job, ci, number))) return;
  }
  job.note('The pull request was closed during this run, so it has no preview.');
  await removePreview(job, ci, pullRequest);
}
