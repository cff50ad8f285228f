#!/bin/sh
# Installs what the Direct3D 9 reference and `npm run check-platforms` need, on Debian or Ubuntu, as root. Safe to repeat.
set -eu

if ! command -v wine >/dev/null || ! command -v x86_64-w64-mingw32-gcc >/dev/null || ! command -v xvfb-run >/dev/null; then
  apt-get update -qq
  DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends \
    wine wine64 gcc-mingw-w64-x86-64-win32 xvfb xauth libgl1 libgl1-mesa-dri libglx-mesa0 >/dev/null
fi
