#!/usr/bin/env bash
# Usage: fuzz/run.sh all|tables|history|workbook|instance|roads [SECONDS]
# Builds the readers with libFuzzer and the sanitizers, and runs each target for that long.
# An input that fails is kept in build/fuzz/found. JOBS targets run at once, by default 2.
set -euo pipefail
cd "$(dirname "$0")/.."
targets=("${1:?give all, or one of: $(cd fuzz/seeds && echo *)}")
[[ $1 == all ]] && mapfile -t targets < <(ls fuzz/seeds)
[[ -d fuzz/seeds/${targets[0]} ]] || { echo "no target named $1" >&2; exit 2; }

scripts/install-packages.sh build fuzz
out=build/fuzz
cmake -S fuzz -B $out -G Ninja -DCMAKE_CXX_COMPILER=clang++ --log-level=WARNING
cmake --build $out -j "${JOBS:-2}" --target "${targets[@]}"

fuzz() {
    local out=$1 seconds=$2 target=$3
    mkdir -p "$out/found" "$out/corpus/$target"
    # The entropic schedule would take about half of the time.
    if nice -n 19 "$out/$target" -max_total_time="$seconds" -max_len=4096 -timeout=20 -entropic=0 \
        -artifact_prefix="$out/found/$target-" "$out/corpus/$target" "fuzz/seeds/$target" \
        >"$out/$target.log" 2>&1; then
        echo "$target: $(tail -n 1 "$out/$target.log")"
    else
        echo "$target: FAILED, see $out/$target.log"
        return 1
    fi
}
export -f fuzz
printf '%s\n' "${targets[@]}" | xargs -n 1 -P "${JOBS:-2}" bash -c 'fuzz "$@"' - $out "${2:-600}"
