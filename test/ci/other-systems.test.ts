import { expect, onTestFinished, test } from 'vitest';
import { slipway } from '../support/command.ts';
import { startGitLab } from '../support/forges.ts';
import { tempDir, writeFiles } from '../support/site.ts';
import { folderBucket, smallSite } from '../support/small-site.ts';

const publish = (env: object) => slipway(['publish'], { cwd: writeFiles(tempDir(), smallSite()), env: { ...env } });

test('a GitLab merge request is previewed, noted, cleared and merged', async () => {
  const gitlab = await startGitLab();
  onTestFinished(gitlab.close);
  const [live, previews] = [folderBucket(), folderBucket()];
  const branch = {
    GITLAB_CI: 'true',
    CI_API_V4_URL: `${gitlab.endpoint}/api/v4`,
    CI_PROJECT_ID: '42',
    CI_COMMIT_SHA: 'abc123',
    SLIPWAY_GITLAB_TOKEN: gitlab.token,
    SLIPWAY_BUCKET: live.url,
    SLIPWAY_PREVIEW_BUCKET: previews.url,
    SLIPWAY_PREVIEW_BASE_URL: 'https://preview.test/',
  };
  const request = { ...branch, CI_MERGE_REQUEST_IID: '9' };
  const onlyNote = (text: string) => [expect.objectContaining({ pullRequest: 9, body: expect.stringContaining(text) })];
  for (let count = 0; count < 100; count++) gitlab.add(9, 'Looks good', 'reader');

  await publish(request);
  await publish(request);
  expect(gitlab.ours()).toEqual(onlyNote('[Open the preview](https://preview.test/pr-9/)'));
  expect([live.keys(), previews.keys()]).toEqual([[], expect.arrayContaining(['pr-9/index.html'])]);

  const denied = await publish({ ...request, SLIPWAY_GITLAB_TOKEN: 'expired-token' });
  expect([denied.status, denied.stderr]).toEqual([0, expect.stringContaining('api scope')]);
  expect(denied.output).not.toContain('expired-token');

  await publish({ ...request, CI_ENVIRONMENT_ACTION: 'stop' });
  expect([live.keys(), previews.keys(), gitlab.ours()]).toEqual([[], [], onlyNote('Preview removed')]);

  gitlab.merged.abc123 = 9;
  await publish(branch);
  expect([live.keys().length, gitlab.ours()]).toEqual([5, onlyNote('Deployed: 5 added')]);
});

test.each([
  { BITBUCKET_PR_ID: '3' },
  { CIRCLE_PULL_REQUEST: 'https://forge.test/acme/site/pull/3' },
  { SLIPWAY_PULL_REQUEST: '3' },
  { GITHUB_EVENT_NAME: 'pull_request' },
])('%o is a pull request, and writes nothing', async (env) => {
  const live = folderBucket();
  const { stdout } = await publish({ ...env, SLIPWAY_BUCKET: live.url });
  expect([live.keys(), stdout]).toEqual([[], expect.stringContaining(': 5 added')]);
});
