# Copy to .gitlab-ci.yml, and set BENCHES. Set the CI/CD variable LCDCOSIM_SOURCE to lcdcosim's
# source: a folder of your repository, or a Git URL.
variables:
  BENCHES: benches
  MIN_COVERAGE: "0"
  GIT_SUBMODULE_STRATEGY: normal

.lcdcosim:
  stage: test
  image: debian:12
  before_script:
    # For VHDL benches, add ghdl.
    - apt-get update -qq && apt-get install -y -qq git ca-certificates
    - |
      source=${LCDCOSIM_SOURCE:?set it to a folder or a Git URL}
      work=$(mktemp -d)
      if [ ! -d "$source" ]; then
        git clone --depth 1 -- "$source" "$work/source"
        source=$work/source
      fi
      "$source/ci/setup" make build run
      make -C "$source" -j"$(nproc)" BUILD="$work/build" product
      export PATH="$work/build:$PATH"

lcdcosim-shard:
  extends: .lcdcosim
  parallel: 4
  script:
    - lcdcosim regress "$BENCHES" --shard "$CI_NODE_INDEX/$CI_NODE_TOTAL" --out "shards/$CI_NODE_INDEX"
  artifacts:
    when: always
    paths: [shards]
    expire_in: 1 day

# It runs after a failed shard too, and fails if a shard is missing.
lcdcosim-merge:
  extends: .lcdcosim
  needs: [lcdcosim-shard]
  when: always
  script:
    - lcdcosim regress --merge shards/* --min-coverage "$MIN_COVERAGE" --out report
  after_script:
    - cat report/summary.md
  artifacts:
    when: always
    paths: [report]
    reports:
      junit: report/junit.xml
