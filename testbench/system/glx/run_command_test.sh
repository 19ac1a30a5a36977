#!/usr/bin/env bash
# `texsim run` as a process: its status, its files, its signals and what it keeps a program from.
# usage: run_command_test.sh TEXSIM ENDING RECORDED     Needs an X display.
set -uo pipefail
texsim=$1 ending=$2 recorded=$3
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
mkdir "$work/cwd" && cd "$work/cwd" || exit
failures=0

expect() {
  [ "$2" = "$3" ] && return
  echo "FAIL $1: expected '$3', got '$2'"
  cat "$work/stderr"
  failures=$((failures + 1))
}
status_of() {
  "$texsim" run "$@" >"$work/stdout" 2>"$work/stderr"
  echo $?
}
said() { grep -qF -- "$1" "$work/stdout" "$work/stderr" && echo yes; }
# Evaluates a Python expression over the keys of FOLDER/stats.json.
stats() { /usr/bin/python3 -c "import json; print(eval('''$2''', json.load(open('$1/stats.json'))))"; }
# Sends a signal to `texsim run` once the program has drawn its three frames.
status_after_signal() {
  local signal=$1
  shift
  mkfifo "$work/ready"
  "$texsim" run "$@" >"$work/ready" 2>"$work/stderr" &
  # The pipe stays open: a handler that interrupts the program's flush writes the line again.
  exec 3<"$work/ready"
  read -r <&3
  rm "$work/ready"
  kill "-$signal" $!
  wait $!
  echo $?
  exec 3<&-
}

expect "status" "$(status_of -- "$ending" fail)" 7
expect "status with --out" "$(status_of --out ../fail -- "$ending" fail)" 7
expect "files without --out" "$(ls -A)" ""
expect "counters" "$(stats ../fail 'frames, fragments, cycles > 0')" "(3, 192, True)"
expect "files" "$(cd ../fail && echo *)" \
  "frame-0000.png frame-0001.png frame-0002.png frames.csv report.html stats.json"
expect "showing a frame is free" "$(stats ../fail 'cycles_by_cause["read_back"]')" 0
status_of --out ../unswapped -- "$ending" unswapped >/dev/null
expect "no swap" "$(stats ../unswapped 'frames, fragments')" "(1, 64)"
expect "missing program" "$(status_of -- ./absent) $(said ./absent)" "127 yes"
expect "bad key" "$(status_of --set cache.sise=1K -- touch ran) $(said cache.size)$(ls)" "2 yes"
expect "bad folder" "$(status_of --out /dev/null/x -- touch ran)$(ls)" 2
# shellcheck disable=SC2016  # the inner shell expands its own arguments
expect "arguments" "$(status_of -- sh -c 'exit ${#1}$#' sh '[a, b]' --out '')" 63

# shellcheck disable=SC2016
status_of --out ../keys --set cache.size=2K --snapshots 1 -- sh -c 'cd /; "$0"' "$ending" >/dev/null
expect "a child's board" "$(stats ../keys 'board["cache.size"]')" 2048
expect "snapshots" "$(cd ../keys && echo *.png)" frame-0001.png
status_of --out ../range --frames 1-1 -- "$ending" kill >/dev/null
expect "a range is written as it ends" "$(stats ../range 'frames, fragments')" "(1, 64)"
expect "GL in an exit handler" "$(status_of --out ../late -- "$ending" late)" 77
expect "fork" "$(status_of --out ../fork -- "$ending" fork) $(stats ../fork frames)" "0 3"
expect "unsupported" "$(status_of -- "$ending" shader) $(said glDispatchCompute)" "0 yes"

expect "TERM" "$(status_after_signal TERM --out ../term -- "$ending" wait)" 143
expect "results after TERM" "$(stats ../term frames)" 3
expect "INT" "$(status_after_signal INT --out ../int -- "$ending" draw)" 130
expect "results after INT" "$(stats ../int 'frames >= 3')" True
expect "own handler" "$(status_after_signal TERM --out ../own -- "$ending" handler)" 5
expect "results after a handler" "$(stats ../own 'frames >= 3')" True
expect "KILL" "$(status_of --out ../fail -- "$ending" kill) $(said 'no new results')" "137 yes"

# A replay of the recording must give the same pictures and table, and count the same calls.
replays_alike() {
  "$texsim" replay "$1.trace" --snapshots all --out "$1-replay" >/dev/null 2>"$work/stderr" &&
    diff -r -x report.html -x stats.json "$1" "$1-replay" &&
    diff <(stats "$1" 'unsupported, gl_errors') <(stats "$1-replay" 'unsupported, gl_errors') &&
    stats "$1-replay" frames
}
status_of --record ../all.trace --snapshots all --out ../all -- "$recorded" >/dev/null
expect "unknown functions" "$(stats ../all 'sorted(unsupported)')" \
  "['glCreateProgram', 'glNoSuchFunctionACME', 'glXNoSuchFunctionACME']"
expect "a recording" "$(replays_alike ../all)" 8
status_of --record ../none.trace --snapshots all --out ../none -- "$ending" unswapped >/dev/null
expect "a recording with no swap" "$(replays_alike ../none)" 1
status_of --record ../fork.trace --snapshots all --out ../fork -- "$ending" fork >/dev/null
expect "a recording with forks" "$(replays_alike ../fork)" 3
# Then any warning, such as that the trace was cut.
frames_in() {
  "$texsim" replay "$1" --out ../cut >/dev/null 2>"$work/stderr"
  stats ../cut frames | cat - "$work/stderr"
}
status_after_signal TERM --record ../term.trace -- "$ending" wait >/dev/null
expect "a recording after TERM" "$(frames_in ../term.trace)" 3
expect "KILL while recording" "$(status_of --record ../kill.trace -- "$ending" kill) $(said abrupt)" \
  "137 yes"
expect "a recording after KILL" "$(frames_in ../kill.trace)" 3
status_of --record ../short.trace --frames 9- -- "$ending" >/dev/null
expect "a recording that ends before its range" "$(frames_in ../short.trace)" 3
expect "nothing to record" "$(status_of --record ../kill.trace -- true) $(said 'not written')" "0 yes"
expect "the old recording" "$(frames_in ../kill.trace)" 3
expect "bad trace" "$(status_of --record absent/x.trace -- touch ran)$(ls)" 2
expect "a folder for a trace" "$(status_of --record . -- touch ran)$(ls)" 2
expect "parts left behind" "$(find .. -name '.texsim*')" ""

# The first two show that the system has a driver to fall back on.
expect "the system's GLX" "$("$ending" >/dev/null; echo $?)" 0
expect "the system's EGL" "$("$ending" egl 2>/dev/null; echo $?)" 1
expect "no EGL" "$(status_of -- "$ending" egl)" 0
status_of -- env -u LD_LIBRARY_PATH "$ending" >"$work/status"
expect "no fallback" "$([ "$(cat "$work/status")" != 0 ] && cat "$work/stdout" && echo refused)" refused

[ "$failures" -eq 0 ]
