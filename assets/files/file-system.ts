export type FolderEntry =
  | { readonly kind: 'file' | 'folder'; readonly name: string }
  /** Something that will not be opened, such as a link out of the root. `reason` completes "<name> ...". */
  | {
      readonly kind: 'refused';
      readonly name: string;
      readonly reason: string;
      /** All that it leads to is read by another path. @internal */
      readonly losesNothing?: boolean;
    };

/**
 * Read access to one game's folder. Paths are relative to its root, with forward slashes, and are only ever built from
 * names that `list` returned; the root itself is `''`. Each method throws an `Error` if it cannot do its job.
 */
export interface FileSystem {
  list(folder: string): readonly FolderEntry[];
  /** In bytes. Asked first, so that an oversized file is never loaded. */
  size(path: string): number;
  read(path: string): Uint8Array;
}
