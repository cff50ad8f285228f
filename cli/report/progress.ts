import { printable } from './terminal.ts';

/** A progress bar. It draws only on a terminal, and only once the work has proved long. */
export interface Progress {
  update(label: string, done: number, total: number): void;
  clear(): void;
}

interface ProgressStream {
  readonly isTTY?: boolean;
  readonly columns?: number;
  write(text: string): unknown;
}

const QUIET_MS = 300;
const FRAME_MS = 80;
const BAR_WIDTH = 24;
const ERASE_LINE = '\r\x1b[K';

// Drawn from `update` rather than from a timer, because compiling does not yield to the event loop.
export function createProgress(stream: ProgressStream, now = Date.now, env = process.env): Progress {
  if (!stream.isTTY || env.TERM === 'dumb') return { update() {}, clear() {} };
  let nextFrame: number | undefined;
  let visible = false;
  return {
    update(label, done, total) {
      nextFrame ??= now() + QUIET_MS;
      if (now() < nextFrame) return;
      nextFrame = now() + FRAME_MS;
      const filled = Math.round(BAR_WIDTH * Math.min(1, done / Math.max(total, 1)));
      const line = `${'█'.repeat(filled)}${'░'.repeat(BAR_WIDTH - filled)} ${done}/${total} ${printable(label)}`;
      stream.write(ERASE_LINE + line.slice(0, (stream.columns || 80) - 1));
      visible = true;
    },
    clear() {
      if (visible) stream.write(ERASE_LINE);
      visible = false;
      nextFrame = undefined;
    },
  };
}
