import { expose } from 'comlink';
import { Porter } from '../porter.ts';

expose(new Porter());
