/** `UNKNOWN` is how Node reports a cloud folder whose provider is not running, and most of Windows' network errors. */
const CODES = new Set(
  'EIO EBUSY EAGAIN EMFILE ENFILE ENOMEM ESTALE ETIMEDOUT ENOTCONN ENETDOWN EHOSTDOWN ENODEV UNKNOWN'.split(' '),
);

/** Whether a failed read tells of the machine and not of the file, so that the run must stop rather than go without. */
export function isMachineFault(error: unknown): boolean {
  return error instanceof Error && 'syscall' in error && 'code' in error && CODES.has(String(error.code));
}
