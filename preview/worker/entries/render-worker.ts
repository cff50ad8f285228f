import { expose } from 'comlink';
import { Renderer } from '../draw/renderer.ts';

expose(new Renderer());
