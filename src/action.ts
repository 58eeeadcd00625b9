import { getInput } from '@actions/core';
import { AnnotatingLog } from './ci/github/log.ts';
import { commands } from './cli/commands.ts';
import { runAttended } from './job/attended.ts';
import { inputName, readOptions, withEnvironment } from './job/options.ts';
import { runPublish } from './publish.ts';
import { exitWith } from './system/exit.ts';

if (process.env.GITHUB_WORKSPACE) process.chdir(process.env.GITHUB_WORKSPACE);

const log = new AnnotatingLog(process.stdout);
const known = commands.publish.options.filter(({ group }) => group !== 'report' && group !== 'output');
const inputs = readOptions(known, (option) => {
  const name = inputName(option);
  return name ? [[`the input ${name}`, getInput(name)]] : [];
});
const { options, mistake } = withEnvironment(inputs, known, log);
// Nobody can answer here, whatever the config wants of a deploy by hand.
runAttended({ ...options, confirm: false }, log, (job) => runPublish(job, mistake)).then(exitWith);
