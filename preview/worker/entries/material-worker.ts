import { expose } from 'comlink';
import { MaterialWorker } from '../material-worker.ts';

expose(new MaterialWorker());
