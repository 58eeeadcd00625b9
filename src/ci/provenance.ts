import { spawnSync } from 'node:child_process';
import type { Provenance } from '../deploy/types.ts';
import { githubProvenance } from './github/provenance.ts';

/** Releases that are made from tags follow each other, whatever their names. */
const TAGS = 'refs/tags';
const MOST_LATER_COMMITS = 10_000;
const GIT_TIMEOUT_MS = 10_000;

/** The commit and the run that this process deploys. `dir` is in the checkout, if there is one. */
export function findProvenance(dir: string): Provenance {
  const { env } = process;
  if (env.GITHUB_EVENT_NAME || env.GITHUB_RUN_ID) return githubProvenance();
  if (env.GITLAB_CI) return gitlab(dir);
  if (env.BITBUCKET_COMMIT) return bitbucket(dir);
  if (env.CIRCLE_SHA1) return circleCi(dir);
  let head: string[] | undefined;
  return {
    // Only a deploy that writes needs it.
    get commit() {
      head ??= git(dir, 'rev-parse', '--verify', '--quiet', 'HEAD');
      return head[0];
    },
  };
}

function gitlab(dir: string): Provenance {
  const { env } = process;
  const ref = env.CI_COMMIT_TAG ? TAGS : env.CI_COMMIT_REF_NAME;
  const series = JSON.stringify(['GitLab', env.CI_SERVER_URL, env.CI_PROJECT_ID, ref]);
  const commit = env.CI_COMMIT_SHA;
  // A child pipeline is numbered when its parent gets to it, so a slow parent gives an old commit a high number.
  if (env.CI_PIPELINE_SOURCE === 'parent_pipeline') {
    const later = laterCommits(dir, commit, env.CI_COMMIT_BRANCH);
    return { commit, series, run: { system: 'GitLab' }, laterCommits: later };
  }
  const run = { system: 'GitLab', id: numberIn(env.CI_PIPELINE_ID), number: numberIn(env.CI_PIPELINE_IID) };
  return { commit, series, run };
}

/** Running a whole pipeline again gives it a new number, and then only the branch's history tells. */
function bitbucket(dir: string): Provenance {
  const { BITBUCKET_COMMIT: commit, BITBUCKET_BRANCH: branch, BITBUCKET_REPO_UUID: repository, ...env } = process.env;
  return {
    commit,
    series: JSON.stringify(['Bitbucket', repository, env.BITBUCKET_TAG ? TAGS : branch]),
    run: { system: 'Bitbucket', number: numberIn(env.BITBUCKET_BUILD_NUMBER) },
    laterCommits: laterCommits(dir, commit, branch),
  };
}

/** Its variables number jobs, and not pipelines, so they tell nothing of the order. */
function circleCi(dir: string): Provenance {
  const { CIRCLE_SHA1: commit, CIRCLE_BRANCH: branch, CIRCLE_PROJECT_REPONAME: repository } = process.env;
  const series = JSON.stringify(['CircleCI', repository, branch]);
  return { commit, series, run: { system: 'CircleCI' }, laterCommits: laterCommits(dir, commit, branch) };
}

/** A force-push takes commits off the branch, so those that it undid are not among these. */
function laterCommits(dir: string, commit = '', branch = ''): string[] {
  if (!/^[\da-f]+$/.test(commit) || !branch) return [];
  const range = `${commit}..refs/remotes/origin/${branch}`;
  return git(dir, 'rev-list', '--ancestry-path', `--max-count=${MOST_LATER_COMMITS}`, range, '--');
}

/** The lines that it prints, or none if there is no git, no checkout or no answer. */
function git(cwd: string, ...args: string[]): string[] {
  const { status, stdout } = spawnSync('git', args, { cwd, encoding: 'utf8', timeout: GIT_TIMEOUT_MS });
  return status === 0 ? stdout.split('\n').filter(Boolean) : [];
}

function numberIn(text: string | undefined): number | undefined {
  return Number(text) || undefined;
}
