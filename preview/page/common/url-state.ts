/** The view is held in the URL's fragment, which a static host never sees. Defaults are left out. */
import { type Signal, signal } from '@preact/signals';

/** Undefined for text that is no value of this kind. */
export type Parse<T> = (text: string) => T | undefined;

/** Browsers limit how often the address may change. */
const WRITE_DELAY_MS = 150;

const entries = new Map<
  string,
  { readonly read: (text: string | null) => void; readonly write: () => string | null }
>();
let isWriteDue = false;
let knownHash = location.hash;

function parameters(): URLSearchParams {
  return new URLSearchParams(location.hash.slice(1));
}

function writeUrl(): void {
  isWriteDue = false;
  // A link has just been followed, and its event is still to come: writing now would undo it.
  if (location.hash !== knownHash) return;
  const pairs = [...entries].flatMap(([name, { write }]) => {
    const text = write();
    return text === null ? [] : [[name, text]];
  });
  const fragment = String(new URLSearchParams(pairs)).replaceAll('%2C', ',');
  history.replaceState(null, '', fragment ? `#${fragment}` : location.pathname + location.search);
  knownHash = location.hash;
}

addEventListener('hashchange', () => {
  knownHash = location.hash;
  const given = parameters();
  for (const [name, { read }] of entries) read(given.get(name));
});

/** A signal that is kept in the URL, as `String` writes it. */
export function inUrl<T>(name: string, initial: T, parse: Parse<T>): Signal<T> {
  const state = signal(initial);
  const read = (text: string | null): void => {
    state.value = (text === null ? undefined : parse(text)) ?? initial;
  };
  entries.set(name, { read, write: () => (String(state.value) === String(initial) ? null : String(state.value)) });
  read(parameters().get(name));
  state.subscribe(() => {
    if (!isWriteDue) setTimeout(writeUrl, WRITE_DELAY_MS);
    isWriteDue = true;
  });
  return state;
}

export const anyText: Parse<string> = (text) => text;
export const flag: Parse<boolean> = (text) => text === 'true';

export function oneOf<T extends string>(choices: readonly T[]): Parse<T> {
  return (text) => choices.find((choice) => choice === text);
}

export function between(min: number, max: number): Parse<number> {
  return (text) => (text !== '' && Number(text) >= min && Number(text) <= max ? Number(text) : undefined);
}

export function wholeBetween(min: number, max: number): Parse<number> {
  return (text) => (/^\d+$/.test(text) ? between(min, max)(text) : undefined);
}
