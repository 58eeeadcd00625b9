import { getInput } from '@actions/core';
import { AnnotatingLog } from './ci/github/log.ts';
import { runAttended } from './job/attended.ts';
import { exitCodeOf } from './job/exit-code.ts';
import { inputName, optionsIn, readOptions, withEnvironment } from './job/options/read.ts';
import { runPublish } from './publish.ts';

const log = new AnnotatingLog(process.stdout);
try {
  if (process.env.GITHUB_WORKSPACE) process.chdir(process.env.GITHUB_WORKSPACE);
  const known = optionsIn(['site', 'build', 'deploy', 'publish']);
  const inputs = readOptions(known, (option) => {
    const name = inputName(option);
    return name ? [[`the input ${name}`, getInput(name)]] : [];
  });
  // Nobody can answer here, whatever the config wants of a deploy by hand.
  const options = { ...withEnvironment(inputs, known, log), confirm: false };
  process.exitCode = await runAttended(options, log, runPublish);
} catch (error) {
  log.error(error);
  process.exitCode = exitCodeOf(error);
}
