# Copy to .github/workflows/lcdcosim.yml, and set BENCHES. Set the repository variable
# LCDCOSIM_SOURCE to lcdcosim's source: a folder of your repository, or a Git URL.
name: lcdcosim
on: [push, pull_request]

permissions:
  contents: read

env:
  LCDCOSIM_SOURCE: ${{ vars.LCDCOSIM_SOURCE }}
  BENCHES: benches
  MIN_COVERAGE: 0
  BUILD_LCDCOSIM: |
    source=${LCDCOSIM_SOURCE:?set it to a folder or a Git URL}
    if [ ! -d "$source" ]; then
      git clone --depth 1 -- "$source" "$RUNNER_TEMP/source"
      source=$RUNNER_TEMP/source
    fi
    "$source/ci/setup" make build run
    make -C "$source" -j"$(nproc)" BUILD="$RUNNER_TEMP/build" product
    echo "$RUNNER_TEMP/build" >>"$GITHUB_PATH"

jobs:
  shard:
    runs-on: ubuntu-latest
    strategy:
      fail-fast: false
      matrix:
        shard: [1, 2, 3, 4]
    steps:
      - uses: actions/checkout@v4
        with:
          submodules: true
      - name: Build lcdcosim
        run: bash -ec "$BUILD_LCDCOSIM"
      # For VHDL benches, install ghdl here.
      - name: Run this shard
        env:
          SHARD: ${{ matrix.shard }}/${{ strategy.job-total }}
        run: lcdcosim regress "$BENCHES" --shard "$SHARD" --out shard
      - uses: actions/upload-artifact@v4
        if: ${{ !cancelled() }}
        with:
          name: shard-${{ matrix.shard }}
          path: shard
          overwrite: true

  # It runs after a failed shard too, and fails if a shard is missing.
  merge:
    needs: shard
    if: ${{ !cancelled() }}
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
        with:
          submodules: true
      - name: Build lcdcosim
        run: bash -ec "$BUILD_LCDCOSIM"
      - uses: actions/download-artifact@v4
        with:
          pattern: shard-*
          path: shards
      - name: Merge the shards
        run: lcdcosim regress --merge shards/* --min-coverage "$MIN_COVERAGE" --out report
      - name: Show the summary
        if: ${{ !cancelled() }}
        run: cat report/summary.md >>"$GITHUB_STEP_SUMMARY"
      # It holds junit.xml and index.html.
      - uses: actions/upload-artifact@v4
        if: ${{ !cancelled() }}
        with:
          name: lcdcosim-report
          path: report
          overwrite: true
