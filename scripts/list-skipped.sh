#!/usr/bin/env bash
# CTest hides the output of a program that passes, and with it the tests that it skipped.
set -euo pipefail
log=${1:?usage: list-skipped.sh BUILD_FOLDER}/Testing/Temporary/LastTest.log
grep -E '^(\[  PASSED  \]|\[  SKIPPED \] .* ms\)|needs the public file|SKIPPED )' "$log" || true
