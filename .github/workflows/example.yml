name: Action on the example

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  publish:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 10
    defaults:
      run:
        shell: bash
    steps:
      # No npm install: the action must work from a bare checkout.
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - run: mkdir bucket

      - id: first
        uses: ./
        with:
          source: examples/blog
          bucket: file://./bucket
          invalidate-cdn: false
          check-links: fail
          comment: false
      - id: second
        uses: ./
        with:
          source: examples/blog
          bucket: file://./bucket
          invalidate-cdn: false
          comment: false

      - name: The first run has files to add, and the second makes no image
        run: test "${{ steps.first.outputs.added }}" -gt 0 && test "${{ steps.second.outputs.images-processed }}" -eq 0
      - name: A push is deployed once
        if: github.event_name == 'push'
        run: test -f bucket/index.html && test "${{ steps.second.outputs.added }}${{ steps.second.outputs.changed }}" = 00
      - name: A pull request writes nothing
        if: github.event_name == 'pull_request'
        run: test -z "$(ls -A bucket)"
