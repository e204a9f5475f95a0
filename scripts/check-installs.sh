#!/usr/bin/env bash
# Runs the main job from each way to install Depotwise, in a new folder and environment.
# Usage: check-installs.sh [cmake] [deb] [wheel] [sdist] [git]; by default all five.
# The first two take ./build as it is. The others compile the last commit, through ccache if it is
# there. Nothing is installed on the system: the Debian package is unpacked.
set -euo pipefail

root=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
cp "$root/examples/town.json" .
unset PYTHONPATH

if command -v ccache >/dev/null; then
    # Paths within the source become relative, so these builds share objects with ./build.
    export CMAKE_CXX_COMPILER_LAUNCHER=ccache CCACHE_BASEDIR=$work CCACHE_NOHASHDIR=1
    export SKBUILD_BUILD_DIR=build CXX=${CXX:-c++}
    export TMPDIR=$work/tmp
    mkdir "$TMPDIR"
fi

main_job() {
    "$1" solve town.json --rho 0,1 --out result.json >/dev/null
    "$1" check town.json result.json
}

example() {
    cmake -S "$1/share/doc/depotwise/examples/cpp" -B "$1-example" -DCMAKE_PREFIX_PATH="$1" >/dev/null
    cmake --build "$1-example" >/dev/null
    "$1-example/frontier" town.json
}

from_pip() {
    python3 -m venv --clear venv
    venv/bin/pip install --quiet "$1"
    main_job venv/bin/depotwise
    venv/bin/python -c 'import depotwise; print(repr(depotwise.solve("town.json", rho=0)))'
}

distribution() {
    if [[ ! -d source ]]; then
        git clone --quiet "$root" source
        python3 -m venv tools
        tools/bin/pip install --quiet build
    fi
    tools/bin/python -m build "--$1" --outdir "$1" source >log 2>&1 || { cat log >&2 && exit 1; }
}

(($#)) || set -- cmake deb wheel sdist git
for way in "$@"; do
    echo "== $way"
    case $way in
    cmake)
        cmake --install "$root/build" --prefix prefix >/dev/null
        main_job prefix/bin/depotwise
        example "$work/prefix"
        ;;
    deb)
        cpack --config "$root/build/CPackConfig.cmake" -B deb >/dev/null
        dpkg-deb --field deb/*.deb Depends
        dpkg-deb --extract deb/*.deb unpacked
        main_job unpacked/usr/bin/depotwise
        example "$work/unpacked/usr"
        ;;
    wheel | sdist)
        distribution "$way"
        from_pip "$way"/*
        ;;
    git) from_pip "git+file://$root" ;;
    *) echo "unknown way: $way" >&2 && exit 2 ;;
    esac
done
