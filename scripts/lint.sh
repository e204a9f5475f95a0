#!/usr/bin/env bash
# Runs every linter. It needs a configured build folder, for the compiler's flags.
set -euo pipefail
cd "$(dirname "$0")/.."

git ls-files '*.cpp' '*.hpp' | xargs clang-format --dry-run --Werror

tools=$(scripts/python-env.sh scripts/requirements-lint.txt)/bin
"$tools/ruff" check --quiet .
"$tools/ruff" format --check --quiet .
git ls-files '*.py' '*.pyi' | grep -v 'tests/' | xargs "$tools/mypy" --strict --ignore-missing-imports
"$tools/biome" ci --error-on-warnings --colors=off .

python3 scripts/check_layers.py
python3 scripts/tidy.py build
