name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: ${{ github.event_name == 'pull_request' }}

jobs:
  checks:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    # .ci/run installs with apt as root. Ubuntu's `chromium` is a snap, while Debian's brings the software GPU with it.
    container:
      image: node:20-bookworm
      # Wine and Xvfb leave children to be reaped, and Chromium needs more shared memory than Docker gives.
      options: --init --shm-size=2g
    steps:
      - uses: actions/checkout@v4
      - name: Run the checks
        # The runner's own home folder belongs to another user, and Wine refuses to make its prefix in such a place.
        run: |
          export HOME=/root
          git config --global --add safe.directory "$GITHUB_WORKSPACE"
          .ci/run
