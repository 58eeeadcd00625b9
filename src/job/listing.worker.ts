import { serveRequests } from '../core/sync-worker.ts';
import { listEarly } from '../deploy/index.ts';

serveRequests(listEarly);
