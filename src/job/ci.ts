import { detectCi } from '../ci/detect.ts';
import type { CiSystem } from '../ci/types.ts';
import type { Job } from './job.ts';
import { usageError } from './options/read.ts';

/** The CI system around the job. The options may name a pull request that it does not. */
export async function joinCi(job: Job): Promise<CiSystem> {
  const ci = await detectCi(job.options, job.log);
  const { pullRequest: number = ci.event.pullRequest?.number, closed = ci.event.pullRequest?.closed } = job.options;
  if (closed && number === undefined) throw usageError('closed needs a pull request', 'Give --pullRequest NUMBER.');

  const pullRequest = number === undefined ? undefined : { ...ci.event.pullRequest, number, closed };
  job.root = ci.root || job.root;
  job.report.commit = ci.event.commit;
  job.report.pullRequest = number;
  return { ...ci, event: { ...ci.event, pullRequest } };
}
