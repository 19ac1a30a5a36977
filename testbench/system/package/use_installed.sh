#!/usr/bin/env bash
# Do what a user of an installed texsim does, in the current folder.
# usage: use_installed.sh PREFIX     Needs an X display, and a script named modes.gls.
set -euo pipefail
prefix=$1
export PATH="$prefix/bin:$PATH" XDG_CACHE_HOME=$PWD/cache
scene=$prefix/share/texsim/traces/atrium.trace

step() {
  local name=$1
  shift
  "$@" >log 2>&1 || { cat log; echo "FAIL $name"; exit 1; }
  echo "ok   $name"
}
# Evaluates a Python condition over the keys of a JSON file.
holds() { /usr/bin/python3 -c "import json; assert eval('''$2''', json.load(open('$1')))"; }

replay() {
  texsim replay "$scene" --board "$prefix/share/texsim/presets/reference.toml" --frames 0-1 \
    --out replay && holds replay/stats.json 'frames == 2 and cycles > fragments > 640 * 480' &&
    [ -s replay/report.html ]
}
sweep() {
  texsim sweep "$scene" --frames 1-1 --vary cache.size=2K,8K --out sweep &&
    [ "$(wc -l <sweep/sweep.csv)" -eq 3 ]
}
cosim() {
  texsim cosim modes.gls --rtl all --out cosim &&
    holds cosim/cosim.json 'samples > 0 and mismatches == 0'
}
live() {
  texsim run -- glxinfo -B | grep 'renderer string: texsim' || return
  timeout 2 texsim run --out live -- glxgears || [ $? -eq 124 ] &&
    holds live/stats.json 'frames > 0 and fragments > 0'
}
examples() {
  cmake -S "$prefix/share/doc/texsim/docs/examples" -B examples -DCMAKE_PREFIX_PATH="$prefix" &&
    cmake --build examples && ctest --test-dir examples --output-on-failure --no-tests=error
}
manual() {
  man --warnings -M "$prefix/share/man" texsim 2>warnings | grep -e --snapshots && [ ! -s warnings ]
}
completes() (
  set +eu
  # shellcheck disable=SC1090,SC1091  # installed files
  . /usr/share/bash-completion/bash_completion && . "$prefix/share/bash-completion/completions/texsim"
  # shellcheck disable=SC2034  # read by the completion function
  COMP_LINE=$1 COMP_POINT=${#1}
  read -ra COMP_WORDS <<<"$1"
  COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
  _texsim
  echo "$1: ${COMPREPLY[*]}"
  [ "${COMPREPLY[*]}" = "$2" ]
)
completion() {
  completes 'texsim sw' sweep && completes 'texsim replay --sna' --snapshots &&
    completes 'texsim run --board ref' reference && completes 'texsim run --set cache.wa' cache.ways=
}

for name in replay sweep cosim live examples manual completion; do step "$name" "$name"; done
