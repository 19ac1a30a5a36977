#!/usr/bin/env bash
# Build and run the examples as a project that takes texsim's last commit by FetchContent.
# It compiles the whole library afresh, which is why CI leaves it out.
set -euo pipefail
top=$(realpath "$(dirname "$0")/../../..")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

cp -r "$top/docs/examples" "$work/consumer"
cmake -S "$work/consumer" -B "$work/build" -G Ninja -DTEXSIM_GIT="file://$top"
cmake --build "$work/build" --parallel "${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}" \
  --target sample_texture platform capture
ctest --test-dir "$work/build" --output-on-failure --no-tests=error
