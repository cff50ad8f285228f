import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { bracketMatching, indentUnit, syntaxHighlighting } from '@codemirror/language';
import { highlightSelectionMatches, search, searchKeymap } from '@codemirror/search';
import { type ChangeSpec, EditorState, Transaction } from '@codemirror/state';
import { EditorView, highlightSpecialChars, keymap, lineNumbers } from '@codemirror/view';
import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Diagnostic } from '../../../shadergen/api/source.ts';
import { annotate, annotations, type LineRange, offsetOf } from './annotations.ts';
import { HIGHLIGHTING, LANGUAGES, type LanguageName } from './languages.ts';

export interface EditorProps {
  readonly label: string;
  /** Another path starts afresh; other text for the same path is an edit that can be undone. */
  readonly path: string;
  readonly text: string;
  readonly language: LanguageName;
  readonly diagnostics?: readonly Diagnostic[];
  readonly own?: LineRange | undefined;
  /** Scrolls to `line` whenever `key` changes. */
  readonly reveal?: { readonly line: number; readonly key: unknown } | undefined;
  /** Without it the text can only be read. Line ends are as in `text`. */
  readonly onEdit?: ((text: string) => void) | undefined;
}

const COMMON = [
  lineNumbers(),
  highlightSpecialChars(),
  history(),
  bracketMatching(),
  search({ top: true }),
  highlightSelectionMatches(),
  syntaxHighlighting(HIGHLIGHTING),
  indentUnit.of('   '),
  EditorState.tabSize.of(3),
  EditorView.darkTheme.of(true),
  annotations,
  // Tab is left alone, so that the keyboard can leave the editor.
  keymap.of([...defaultKeymap, ...historyKeymap, ...searchKeymap]),
];

/** Only what differs, so that the cursor and the scroll position stay. */
function changeBetween(before: string, after: string): ChangeSpec {
  const shorter = Math.min(before.length, after.length);
  let head = 0;
  while (head < shorter && before[head] === after[head]) head++;
  let tail = 0;
  while (tail < shorter - head && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  return { from: head, to: before.length - tail, insert: after.slice(head, after.length - tail) };
}

export function Editor(props: EditorProps): VNode {
  const { label, path, text, language, diagnostics = [], own, reveal, onEdit } = props;
  const host = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView>(null);
  const latest = useRef(props);
  latest.current = props;
  const isReadOnly = !onEdit;

  useLayoutEffect(() => {
    const passEditsOn = EditorView.updateListener.of(({ docChanged, transactions, state }) => {
      if (!docChanged || transactions.some((transaction) => transaction.annotation(Transaction.remote))) return;
      const lineEnd = /\r\n?|\n/.exec(latest.current.text)?.[0];
      latest.current.onEdit?.(state.doc.sliceString(0, undefined, lineEnd));
    });
    const editor = new EditorView({
      parent: host.current!,
      doc: latest.current.text,
      extensions: [
        COMMON,
        LANGUAGES[language],
        EditorState.readOnly.of(isReadOnly),
        EditorView.contentAttributes.of({ 'aria-label': `${label}: ${path}` }),
        passEditsOn,
      ],
    });
    view.current = editor;
    return () => editor.destroy();
  }, [label, path, language, isReadOnly]);

  useLayoutEffect(() => {
    const [shown, wanted] = [view.current!.state.doc.toString(), text.replace(/\r\n?/g, '\n')];
    if (shown === wanted) return;
    const effects = annotate.of({ diagnostics, own });
    view.current!.dispatch({
      changes: changeBetween(shown, wanted),
      effects,
      annotations: Transaction.remote.of(true),
    });
  }, [text]);

  useLayoutEffect(() => {
    view.current!.dispatch({ effects: annotate.of({ diagnostics, own }) });
  }, [path, isReadOnly, JSON.stringify([diagnostics, own])]);

  useLayoutEffect(() => {
    if (!reveal) return;
    const editor = view.current!;
    const anchor = offsetOf(editor.state.doc, reveal.line);
    if (!editor.hasFocus) editor.dispatch({ selection: { anchor } });
    // `scrollIntoView` would scroll the page too.
    editor.requestMeasure({
      read: () => editor.lineBlockAt(anchor).top - 2 * editor.defaultLineHeight,
      write: (top) => editor.scrollDOM.scrollTo(0, top),
    });
  }, [path, reveal?.key]);

  return <div class="editor" ref={host} />;
}
