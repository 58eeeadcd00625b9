import { main } from './cli/main.ts';
import { exitWith } from './system/exit.ts';

main(process.argv.slice(2)).then(exitWith);
