#!/usr/bin/env bash
# Prints the folder of OSRM's programs and profiles, for the tests and the benchmark of --roads.
# Debian 12 does not package them, so they come from their makers' wheel, once. That is for a later
# Python, but the programs stand alone.
set -euo pipefail

readonly version=26.10.0
folder=${XDG_CACHE_HOME:-$HOME/.cache}/depotwise/osrm-$version
mkdir -p "$(dirname "$folder")"
exec 9>"$folder.lock"
flock 9
if [[ ! -d $folder ]]; then
    work=$(mktemp -d "$folder.XXXXXX")
    trap 'rm -rf "$work"' EXIT
    python3 -m venv "$work/venv" >&2
    "$work/venv/bin/pip" download --quiet --disable-pip-version-check --no-deps --dest "$work" \
        --only-binary :all: --python-version 3.12 --platform "manylinux_2_28_$(uname -m)" \
        "osrm-bindings==$version" >&2
    python3 -m zipfile --extract "$work"/*.whl "$work"
    chmod +x "$work"/osrm/bin/*
    mv "$work/osrm" "$folder"
fi
echo "$folder"
