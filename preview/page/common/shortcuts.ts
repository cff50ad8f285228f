import { useEffect, useRef } from 'preact/hooks';

const TAKES_TEXT = 'input:not([type=range], [type=checkbox], [type=radio]), select, .cm-editor, dialog';

/** Single keys that work anywhere but where text is typed. */
export function useShortcuts(actions: Readonly<Record<string, () => void>>): void {
  const latest = useRef(actions);
  latest.current = actions;
  useEffect(() => {
    const listener = (event: KeyboardEvent): void => {
      // AltGr, which many layouts need for brackets, comes as Ctrl with Alt.
      const isChord = event.metaKey || event.ctrlKey !== event.altKey;
      if (isChord || (event.target as Element).closest(TAKES_TEXT) || !Object.hasOwn(latest.current, event.key)) return;
      event.preventDefault();
      latest.current[event.key]!();
    };
    document.addEventListener('keydown', listener);
    return () => document.removeEventListener('keydown', listener);
  }, []);
}

/** The keys 1, 2 and so on, one for each choice. */
export function numberKeys<T>(choices: readonly T[], choose: (choice: T) => void): Record<string, () => void> {
  return Object.fromEntries(choices.map((choice, index) => [index + 1, () => choose(choice)]));
}
