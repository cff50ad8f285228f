import type { Diagnostic } from '../../shadergen/source/diagnostic.ts';
import { counted } from '../wording.ts';
import type { PortResult } from './result.ts';

/** One kind of thing that a port left out. */
export interface Loss {
  readonly label: string;
  readonly items: readonly string[];
  /** Completes the list of items. */
  readonly remark: string;
}

/** These mean that a file, or a part of one, was not read. The first set also has milder uses. */
const UNREAD_IF_ERROR = new Set(['script-syntax', 'script-limit']);
const UNREAD = new Set(['script-compiled', 'script-foreign', 'file-limit', 'file-refused', 'file-unreadable']);

function isUnread({ rule, severity }: Diagnostic): boolean {
  return UNREAD.has(rule) || (severity === 'error' && UNREAD_IF_ERROR.has(rule));
}

/** Each name with how often it occurs in any letter case, the commonest first. */
function frequencies(names: readonly string[]): [name: string, count: number][] {
  const counts = new Map<string, [string, number]>();
  for (const name of names) {
    const [first, count] = counts.get(name.toLowerCase()) ?? [name, 0];
    counts.set(name.toLowerCase(), [first, count + 1]);
  }
  return [...counts.values()].sort(([, a], [, b]) => b - a);
}

/** What a port left out, by class, by field and by file, for the summary and the report. */
export function lossesOf({
  outcomes,
  leftOut,
  diagnostics,
}: Pick<PortResult, 'outcomes' | 'leftOut' | 'diagnostics'>): Loss[] {
  const classes = frequencies(leftOut.filter(({ status }) => status === 'left-out').map((outcome) => outcome.class));
  const isState = (className: string): boolean => className.startsWith('GFX');
  const fields = frequencies(outcomes.flatMap((outcome) => outcome.leftOutFields ?? []));
  const losses = [
    {
      label: 'Classes',
      items: classes.filter(([name]) => !isState(name)).map(([name, count]) => counted(count, name)),
      remark: 'not ported',
    },
    {
      label: 'States',
      items: classes.filter(([name]) => isState(name)).map(([name, count]) => `${count} ${name}`),
      remark: 'used by no material',
    },
    {
      label: 'Fields',
      items: fields.map(([name, count]) => `${name} in ${counted(count, 'material')}`),
      remark: 'not carried over',
    },
    {
      label: 'Files',
      items: [...new Set(diagnostics.filter(isUnread).map(({ file }) => file))],
      remark: 'not read in full',
    },
  ];
  return losses.filter(({ items }) => items.length > 0);
}
