import type { Declaration } from '../../classes/definition.ts';
import type { FieldWrite } from '../../classes/draft.ts';
import type { UnportedClass } from '../../classes/unported.ts';

/** A TerrainMaterial or a PostEffect while scripts can still change it. It remembers where each field was set. */
export class UnportedDraft {
  /** By lower-case name with its index. No index is index 0. */
  readonly writes = new Map<string, FieldWrite>();
  /** By their place. */
  readonly reopenings = new Map<string, Declaration>();

  constructor(
    readonly className: UnportedClass,
    readonly declaration: Declaration,
  ) {}

  /** Undefined if the field is not set, or only the running game knows it. */
  textOf(name: string): string | undefined {
    return this.writeOf(name)?.text || undefined;
  }

  writeOf(name: string): FieldWrite | undefined {
    return this.writes.get(`${name.toLowerCase()}[0]`);
  }

  assign(write: FieldWrite): void {
    const key = `${write.name}[${write.index ?? 0}]`.toLowerCase();
    // A later value that only the running game knows does not hide the file that was named.
    if (write.text !== undefined || !this.writes.has(key)) this.writes.set(key, write);
  }

  reopen(declaration: Declaration): void {
    const placeOf = ({ span }: Declaration): string => `${span.start} ${span.file.path}`;
    if (placeOf(declaration) !== placeOf(this.declaration)) this.reopenings.set(placeOf(declaration), declaration);
  }
}
