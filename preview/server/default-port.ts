/** The same from run to run, so that an open page finds its server again. */
export const DEFAULT_PORT = 7117;
