import { expose } from 'comlink';
import { ListWorker } from '../list-worker.ts';

expose(new ListWorker());
