#!/usr/bin/env bash
# Prints the folder of a virtual environment that holds the given requirements, making it if need be.
set -euo pipefail

requirements=${1:?usage: python-env.sh REQUIREMENTS_FILE}
folder=${XDG_CACHE_HOME:-$HOME/.cache}/depotwise/python-$(sha256sum <"$requirements" | cut -c1-12)
# The Python that it was made with may be gone.
if [[ ! -e $folder/ready || ! -e $folder/bin/python ]]; then
    "${PYTHON:-python3}" -m venv --clear "$folder" >&2
    "$folder/bin/pip" install --quiet --no-compile --disable-pip-version-check -r "$requirements" >&2
    touch "$folder/ready"
fi
echo "$folder"
