#!/usr/bin/env bash
# Runs every linter, even after one has failed. It needs a configured build folder, for the
# compiler's flags.
set -uo pipefail
cd "$(dirname "$0")/.."
build=${1:?usage: lint.sh BUILD_FOLDER}
status=0

# It has a few long jobs, and the short ones below fill the gaps.
python3 scripts/tidy.py "$build" &
tidy=$!

git ls-files '*.cpp' '*.hpp' | xargs clang-format --dry-run --Werror || status=1

tools=$(scripts/python-env.sh scripts/requirements-lint.txt)/bin || status=1
"$tools/ruff" check --quiet . || status=1
"$tools/ruff" format --check --quiet . || status=1
git ls-files '*.py' '*.pyi' | grep -v 'tests/' |
    xargs "$tools/mypy" --strict --ignore-missing-imports || status=1
"$tools/biome" ci --error-on-warnings --colors=off . || status=1

python3 scripts/check_layers.py || status=1
python3 scripts/compile_alone.py "$build" || status=1
wait $tidy || status=1
exit $status
