import { batch, signal } from '@preact/signals';
import type { Edit } from '../../worker/game/game-state.ts';
import type { Listing } from '../../worker/game/report.ts';

/** What was changed in the page. It lives here alone: nothing is ever sent to the server. */
export class Edits {
  readonly current = signal<ReadonlyMap<string, Edit>>(new Map());
  /** The text of edits to files that have since been saved on disk, where the disk wins. */
  readonly setAside = signal<ReadonlyMap<string, string>>(new Map());

  constructor() {
    addEventListener('beforeunload', (event) => {
      if (this.current.value.size + this.setAside.value.size > 0) event.preventDefault();
    });
  }

  textOf({ path, saved, text }: Listing): string {
    return saved === undefined ? text : (this.current.value.get(path)?.text ?? saved);
  }

  write({ path, saved }: Listing, text: string): void {
    if (saved === undefined) return;
    const next = new Map(this.current.value);
    if (text === saved) next.delete(path);
    else next.set(path, { saved, text });
    this.current.value = next;
  }

  revert(): void {
    this.current.value = new Map();
  }

  /** An edit that the user has pasted into the file and saved has done its work, and is not kept. */
  resolveConflicts(files: readonly { readonly path: string; readonly saved: string | undefined }[]): void {
    const bare = (text: string | undefined): string | undefined => text?.replace(/\s+/g, '');
    const [current, aside] = [new Map(this.current.value), new Map(this.setAside.value)];
    for (const { path, saved } of files) {
      const edit = current.get(path);
      if (edit && bare(edit.text) !== bare(saved)) aside.set(path, edit.text);
      current.delete(path);
    }
    batch(() => {
      this.current.value = current;
      this.setAside.value = aside;
    });
  }

  forget(path: string): void {
    this.setAside.value = new Map([...this.setAside.value].filter(([other]) => other !== path));
  }
}
