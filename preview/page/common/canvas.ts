import { type Signal, useSignal } from '@preact/signals';
import type { RefObject } from 'preact';
import { useEffect } from 'preact/hooks';

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** Follows an element's size in CSS pixels. */
export function useSize(element: RefObject<HTMLElement | null>): Signal<Size> {
  const size = useSignal<Size>({ width: 0, height: 0 });
  useEffect(() => {
    const observer = new ResizeObserver(([entry]) => {
      size.value = { width: entry!.contentRect.width, height: entry!.contentRect.height };
    });
    observer.observe(element.current!);
    return () => observer.disconnect();
  }, [element, size]);
  return size;
}

const MAX_SIDE = 4096;

export function inDevicePixels({ width, height }: Size): Size {
  const ratio = Math.min(devicePixelRatio, 2, MAX_SIDE / Math.max(width, height));
  return { width: Math.round(width * ratio), height: Math.round(height * ratio) };
}

/** Shows a worker's picture, and frees it. */
export function present(canvas: HTMLCanvasElement | null | undefined, picture: ImageBitmap): void {
  if (canvas) {
    if (canvas.width !== picture.width || canvas.height !== picture.height) {
      [canvas.width, canvas.height] = [picture.width, picture.height];
    }
    canvas.getContext('2d', { alpha: false })!.drawImage(picture, 0, 0);
  }
  picture.close();
}
