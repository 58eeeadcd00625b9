import { spawnSync } from 'node:child_process';
import { availableParallelism, cpus, totalmem } from 'node:os';

export function describeMachine() {
  const versionOf = (program, flag) => {
    const { stdout } = spawnSync(program, [flag], { encoding: 'utf8' });
    return `${program} ${/\d+\.\d+\.\d+/.exec(stdout ?? '')?.[0] ?? 'not found'}`;
  };
  const hardware = `${availableParallelism()} cores of ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GiB`;
  const peers = [
    versionOf('hugo', 'version'),
    versionOf('rclone', 'version'),
    versionOf('s5cmd', 'version'),
    versionOf('aws', '--version'),
  ];
  return `${hardware}; Node ${process.versions.node}, ${peers.join(', ')}`;
}

/** Each result on trial is held against the fastest of the others that are not set aside. */
export function judge(results, goal = {}) {
  const [rival] = results.filter(({ aside, onTrial }) => !aside && !onTrial).sort((a, b) => a.seconds - b.seconds);
  return results.filter(({ onTrial }) => onTrial).flatMap((subject) => verdictsOn(subject, rival, goal));
}

function verdictsOn(subject, rival, goal) {
  const figures = {
    time: rival && subject.seconds / rival.seconds,
    memory: rival && subject.megabytes / rival.megabytes,
    megabytes: subject.megabytes,
  };
  const labels = { time: 'time ratio', memory: 'memory ratio', megabytes: 'peak MB' };
  return Object.entries(goal).map(([name, limit]) => {
    const verdict = figures[name] <= limit ? 'met' : 'MISSED';
    return `${subject.name}: ${labels[name]} ${figures[name].toFixed(2)}, goal ${limit} or less: ${verdict}`;
  });
}

export function formatRow({ name, title, results, stolen, agreement, verdicts }) {
  const lines = results.map((result, index) => {
    const { seconds, allSeconds, cpuSeconds, megabytes } = result;
    const range = `${Math.min(...allSeconds).toFixed(2)} to ${Math.max(...allSeconds).toFixed(2)}`;
    const ratio = index === 0 ? '' : (results[0].seconds / seconds).toFixed(2);
    return `| ${[result.name, seconds.toFixed(2), range, cpuSeconds.toFixed(2), megabytes.toFixed(0), ratio].join(' | ')} |`;
  });
  const head = ['| | Median s | Range s | CPU s | Peak MB | First row’s time over this |', '|---|--:|--:|--:|--:|--:|'];
  const host =
    stolen > 0.02 ? [`The cores were not idle: the host took ${Math.round(stolen * 100)} % of their time`] : [];
  const notes = [`Output: ${agreement}`, ...verdicts, ...host].map((note) => `- ${note}`);
  return [`## ${name}: ${title}`, '', ...head, ...lines, '', ...notes, ''].join('\n');
}
