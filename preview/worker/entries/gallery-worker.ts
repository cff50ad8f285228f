import { expose } from 'comlink';
import { GalleryWorker } from '../gallery/gallery-worker.ts';

expose(new GalleryWorker());
