import { expose } from 'comlink';
import { Surveyor } from '../surveyor.ts';

expose(new Surveyor());
