import { useSignal, useSignalEffect } from '@preact/signals';
import type { ComponentChildren, VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { type Diagnostic, uniqueDiagnostics } from '../../../shadergen/api/source.ts';
import { SourceFile } from '../../../shadergen/api/text.ts';
import type { Listing } from '../../worker/game/report.ts';
import type { Translation } from '../../worker/material-worker.ts';
import { Editor, type EditorProps } from '../code/editor.tsx';
import { Choice, CopyButton, setTo } from '../common/controls.tsx';
import { useShortcuts } from '../common/shortcuts.ts';
import type { GameSession } from './session.ts';
import * as view from './view-state.ts';

interface PaneProps {
  readonly session: GameSession;
}

function Pane({
  title,
  tools,
  children,
}: {
  title: string;
  tools: ComponentChildren;
  children: ComponentChildren;
}): VNode {
  return (
    <section class="pane" aria-label={title}>
      <div class="bar">
        <h2>{title}</h2>
        {tools}
      </div>
      {children}
    </section>
  );
}

function SourceEditor(props: PaneProps & { listing: Listing } & Pick<EditorProps, 'label' | 'own' | 'reveal'>): VNode {
  const { session, listing, ...rest } = props;
  const text = session.edits.textOf(listing);
  const file = new SourceFile(listing.path, text);
  const known = [
    ...session.diagnostics.value,
    ...(session.overview.value?.diagnostics ?? []),
    ...session.listStatus.lintReport.value.all,
  ];
  // The linter lags behind an edit, and its findings must not stand at other lines meanwhile.
  const isHere = ({ file: path, line, excerpt = '' }: Diagnostic): boolean =>
    path === file.path && file.lineText(line).startsWith(excerpt);
  return (
    <Editor
      {...rest}
      path={listing.path}
      text={text}
      language={/\.(?:cs|tscript|gui|mis|json)$/i.test(listing.path) ? 'script' : 'shader'}
      diagnostics={uniqueDiagnostics(known.filter(isHere))}
      onEdit={listing.saved === undefined ? undefined : (text) => session.edits.write(listing, text)}
    />
  );
}

function openingAt(text: string, pattern: RegExp, key: string): EditorProps['reveal'] {
  return { line: new SourceFile('', text).positionAt(Math.max(text.search(pattern), 0)).line, key };
}

function shadersOf({ report }: GameSession): { pass: number; files: readonly Listing[]; file: Listing | undefined } {
  const passes = report.value?.shaders ?? [];
  const pass = view.pass.value < passes.length ? view.pass.value : 0;
  const files = passes[pass] ?? [];
  return { pass, files, file: files[view.shaderFile.value] ?? files[0] };
}

/** It also shows any file that a diagnostic points to and the material's passes do not have. */
function ScriptPane({ session }: PaneProps): VNode {
  const report = session.report.value;
  const [openLocation, openFile] = [session.openLocation.value, session.openFile.value];
  const chosen = useSignal(0);
  useEffect(() => setTo(chosen, 0), [chosen, report?.outcome.name]);
  const places = report?.places ?? [];
  const place = places[chosen.value] ?? places[0];
  const showsOpenFile =
    openLocation !== null &&
    openFile?.path === openLocation.path &&
    !report?.shaders.flat().some(({ path }) => path === openLocation.path);
  const listing = showsOpenFile ? openFile : report?.scripts.find(({ path }) => path === place?.path);
  const isOwnFile = listing?.path === place?.path;
  const choices = places.map(({ path, label }, index) => [index, `${label} — ${path}`] as const);
  const choose = (index: number): void => {
    chosen.value = Math.max(index, 0);
    session.openLocation.value = null;
  };
  const tools = listing && (
    <>
      <Choice
        label="Definition"
        value={isOwnFile ? places.indexOf(place!) : -1}
        choices={isOwnFile ? choices : [[-1, listing.path], ...choices]}
        onChoose={choose}
      />
      <CopyButton label="Copy" title="Copy the whole file" text={session.edits.textOf(listing)} />
    </>
  );
  const reveal = showsOpenFile
    ? { line: openLocation.line, key: openLocation }
    : place && { line: place.line, key: place.label };
  return (
    <Pane title="Script" tools={tools}>
      {listing && <SourceEditor label="Script" {...{ session, listing, reveal }} own={isOwnFile ? place : undefined} />}
    </Pane>
  );
}

function HlslPane({ session }: PaneProps): VNode {
  const { pass, files, file } = shadersOf(session);
  const passes = session.report.value?.shaders ?? [];
  const openLocation = session.openLocation.value;
  useSignalEffect(() => {
    const isOpenFile = ({ path }: Listing): boolean => path === session.openLocation.value?.path;
    const all = session.openLocation.value ? (session.report.peek()?.shaders ?? []) : [];
    const index = all.findIndex((listings) => listings.some(isOpenFile));
    if (index >= 0) [view.pass.value, view.shaderFile.value] = [index, all[index]!.findIndex(isOpenFile)];
  });
  const tools = (
    <>
      {passes.length > 1 && (
        <Choice
          label="Pass"
          value={pass}
          choices={passes.map((_, index) => [index, `Pass ${index + 1}`])}
          onChoose={(index) => setTo(view.pass, index)}
        />
      )}
      {file && (
        <>
          <Choice
            label="Shader file"
            value={files.indexOf(file)}
            choices={files.map(({ path, stage = 'include' }, index) => [index, `${stage} — ${path}`])}
            onChoose={(index) => setTo(view.shaderFile, index)}
          />
          <CopyButton label="Copy" text={session.edits.textOf(file)} />
        </>
      )}
    </>
  );
  const reveal =
    openLocation && openLocation.path === file?.path
      ? { line: openLocation.line, key: openLocation }
      : openingAt(file?.text ?? '', /^\w+\s+main\s*\(/m, 'main');
  return (
    <Pane title="HLSL" tools={tools}>
      {file ? (
        <SourceEditor label="HLSL" session={session} listing={file} reveal={reveal} />
      ) : (
        <p class="empty">No shader.</p>
      )}
    </Pane>
  );
}

function TargetPane({ session }: PaneProps): VNode {
  const translation = useSignal<Translation | null>(null);
  const report = session.report.value;
  const { pass, file: source } = shadersOf(session);
  const [target, variant] = [view.target.value, view.variant.value];
  useEffect(() => {
    let isWanted = true;
    if (!report) translation.value = null;
    else {
      session.materialWorker.translate(report.outcome.name, variant, pass, target).then(
        (result) => isWanted && setTo(translation, result),
        (error) => session.fail(error),
      );
    }
    return () => {
      isWanted = false;
    };
  }, [session, translation, report, variant, pass, target]);

  const stage = source?.stage ?? 'pixel';
  const files = translation.value?.files ?? [];
  const file = files.find((candidate) => candidate.stage === stage) ?? files[0];
  const text = String(file?.contents ?? '');
  // It is opened at the entry point of the stage that the HLSL beside it shows.
  const entry = file?.stage ? /^\w+\s+\w*main\s*\(/im : stage === 'pixel' ? /^@?fragment\b/m : /^@?vertex\b/m;
  const reveal = openingAt(text, entry, stage);
  const tools = (
    <>
      <Choice
        label="Target"
        value={target}
        choices={view.SHOWN_TARGETS.map((name) => [name, name])}
        onChoose={(name) => setTo(view.target, name)}
      />
      <span class="file-name">{file?.name}</span>
      {file && <CopyButton label="Copy" text={text} />}
      <button
        type="button"
        class="wide-only"
        aria-label="Enlarge the code"
        aria-pressed={view.codeIsLarge.value}
        title="Give the code the whole window (c)"
        onClick={toggleSize}
      >
        {view.codeIsLarge.value ? '▾' : '▴'}
      </button>
    </>
  );
  return (
    <Pane title="Ported" tools={tools}>
      {file ? (
        <Editor label="Ported" path={`${target}/${file.name}`} text={text} language="shader" reveal={reveal} />
      ) : (
        <p class="empty">{translation.value && `Nothing is written: ${translation.value.reason}`}</p>
      )}
    </Pane>
  );
}

function toggleSize(): void {
  view.codeIsLarge.value = !view.codeIsLarge.value;
}

export function CodePanes({ session }: PaneProps): VNode {
  const panes = useRef<HTMLDivElement>(null);
  useShortcuts({ c: toggleSize });
  useSignalEffect(() => {
    const path = session.openLocation.value?.path;
    if (path === undefined) return;
    const isShader = session.report
      .peek()
      ?.shaders.flat()
      .some((listing) => listing.path === path);
    panes.current!.children[Number(isShader === true)]!.scrollIntoView({ block: 'nearest' });
  });
  return (
    <div class="code" ref={panes}>
      <ScriptPane session={session} />
      <HlslPane session={session} />
      <TargetPane session={session} />
    </div>
  );
}
