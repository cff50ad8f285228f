import { expose } from 'comlink';
import { Painter } from '../draw/painter.ts';

expose(new Painter());
