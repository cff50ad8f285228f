import { expose } from 'comlink';
import { Gallery } from '../gallery/gallery.ts';

expose(new Gallery());
