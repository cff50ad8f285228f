/** The versions that a user can name, and the dialect that each implies. */
import { DIALECTS, type Dialect } from './dialect.ts';

/** What was released, without patch numbers. Several of them may share a row of the engine table. */
export const RELEASES: Readonly<Record<Dialect, readonly string[]>> = {
  'tgea1.7': ['1.0', '1.7'],
  'tgea1.8': ['1.8'],
  t3d: ['1.0', '1.1', '1.2', '2.0', '3.0', '3.5', '3.6', '3.7', '3.8', '3.9', '3.10', '3.10+'],
};

/** One dialect for most versions, two for `1.0`, and none for a version that never was. */
export function dialectsWithVersion(version: string): Dialect[] {
  const release = version.replace(/^(\d+\.\d+)\.\d{1,3}(?=\+?$)/, '$1');
  return DIALECTS.filter((dialect) => RELEASES[dialect].includes(release));
}

export interface VersionFault {
  readonly message: string;
  readonly hint: string;
}

/** Why a version cannot be used, alone or with a dialect. */
export function versionFault(version: unknown, dialect?: Dialect): VersionFault | undefined {
  const tgea = [...RELEASES['tgea1.7'], ...RELEASES['tgea1.8']];
  const all = `The versions are ${tgea.join(', ')} for TGEA, and ${RELEASES.t3d.join(', ')} for Torque 3D.`;
  if (typeof version !== 'string') {
    const hint = 'Write it in quotes, as in "3.10". As numbers, 3.10 and 3.1 are the same.';
    return { message: 'the engine version must be a string', hint };
  }
  if (/^4(?:\.|$)/.test(version)) {
    const hint = 'The last version that it knows is 3.10+, the builds between 3.10 and 4.0.';
    return { message: "Torque 3D 4 is outside retorque's range", hint };
  }
  const dialects = dialectsWithVersion(version);
  if (dialects.length === 0) return { message: `there is no engine version "${version}"`, hint: all };
  if (dialect === undefined || dialects.includes(dialect)) return undefined;
  return {
    message: `the dialect ${dialect} has no version ${version}, which is one of ${dialects.join(' and ')}`,
    hint: `Leave the dialect out, or give one of its versions: ${RELEASES[dialect].join(', ')}.`,
  };
}
