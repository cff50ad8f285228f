import { generatedSubject } from './generator/program.ts';
import type { Subject } from './judge.ts';
import type { Finding } from './report.ts';

/** Microsoft's compiler refuses about one generated program in fifty. Many more than that is a fault of the generator. */
const SPARE_SHARE = 0.1;

/** Judges `count` programs from `seed` on. One that Microsoft's compiler refuses is replaced by the next number. */
export async function* judgeGenerated(
  judge: (subject: Subject) => Promise<Finding>,
  { seed, count }: { seed: number; count: number },
  isWanted: (name: string) => boolean,
): AsyncGenerator<Finding> {
  const limit = seed + count + Math.floor(count * SPARE_SHARE);
  for (let number = seed, end = seed + count; number < end; number++) {
    const subject = generatedSubject(number);
    if (!isWanted(subject.name)) continue;
    const finding = await judge(subject);
    const isReplaced = finding.outcome === 'not Direct3D 9' && end < limit && isWanted(generatedSubject(end).name);
    if (isReplaced) end++;
    yield isReplaced ? { ...finding, outcome: 'replaced' } : finding;
  }
}
