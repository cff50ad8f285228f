// Loaded before the command by kills.ts. It counts the calls that change the disk, and tells of each on descriptor 3.
// At call number KILL_AT it kills the process; a write gets half of its bytes down first.
const fs = require('node:fs');

const { writeSync } = fs;
let calls = 0;
for (const name of ['writeFile', 'rename', 'unlink', 'rmdir', 'mkdir', 'link', 'copyFile', 'chmod']) {
  const real = fs[`${name}Sync`];
  fs[`${name}Sync`] = (...args) => {
    writeSync(3, '.');
    if (++calls === Number(process.env.KILL_AT)) {
      if (name === 'writeFile') real(args[0], args[1].slice(0, args[1].length >> 1), args[2]);
      process.kill(process.pid, 'SIGKILL');
    }
    return real(...args);
  };
}
require('node:module').syncBuiltinESMExports();
