#!/usr/bin/env bash
# Puts HiGHS into the given prefix, once. Debian 12 does not package it, so it comes from its makers'
# package highspy, with the source by pinned hash.
#   static    compiles it, which takes minutes. This is the one that we ship.
#   prebuilt  takes the shared library of the wheel and the headers of the source, for the tests.
set -euo pipefail

readonly version=1.15.1
readonly sha256=20ed2fbf1cb64bf3044ee6632364b7e2653d93e6901e2b19fd3d5df10702e8c5
readonly usage="usage: get-highs.sh static|prebuilt PREFIX"
readonly kind=${1:?$usage} prefix=${2:?$usage}
[[ $kind == static || $kind == prebuilt ]] || { echo "$usage" >&2 && exit 2; }

mkdir -p "$(dirname "$prefix")"
exec 9>"$prefix.lock"
flock 9
[[ -d $prefix ]] && exit 0

work=$(mktemp -d "$prefix.XXXXXX")
trap 'rm -rf "$work"' EXIT
source_dir=$work/highspy-$version

download() {
    "$work/venv/bin/pip" download --quiet --disable-pip-version-check --no-deps --dest "$work" "$@"
}

# With hidden symbols: a shared libhighs clashes with highspy or ortools in one process.
static() {
    echo "Building HiGHS $version into $prefix; this takes a few minutes, once." >&2
    # The distribution lacks two files that its build refers to.
    mkdir -p "$source_dir/app"
    touch "$source_dir/app/CMakeLists.txt" "$source_dir/highs.pc.in"
    {
        cmake -S "$source_dir" -B "$work/build" -DCMAKE_BUILD_TYPE=Release \
            -DCMAKE_CXX_FLAGS_RELEASE="-O2 -DNDEBUG" -DCMAKE_INSTALL_PREFIX="$work/install" \
            -DCMAKE_INSTALL_LIBDIR=lib -DBUILD_SHARED_LIBS=OFF -DBUILD_SHARED_EXTRAS_LIB=OFF \
            -DCMAKE_POSITION_INDEPENDENT_CODE=ON -DCMAKE_CXX_VISIBILITY_PRESET=hidden \
            -DCMAKE_C_VISIBILITY_PRESET=hidden -DCMAKE_VISIBILITY_INLINES_HIDDEN=ON \
            -DCMAKE_INTERPROCEDURAL_OPTIMIZATION=OFF -DCMAKE_UNITY_BUILD=ON -DBUILD_CXX_EXE=OFF \
            -DBUILD_EXAMPLES=OFF -DBUILD_TESTING=OFF -DZLIB=OFF &&
            cmake --build "$work/build" --parallel "$(nproc)" &&
            cmake --install "$work/build"
    } >"$work/log" 2>&1 || {
        tail -n 40 "$work/log" >&2
        exit 1
    }
}

# Under a name of its own, for the same reason.
prebuilt() {
    download --only-binary highspy "highspy==$version"
    "$work/venv/bin/python" -m zipfile --extract "$work"/highspy-*.whl "$work/wheel"
    mkdir "$work/install"
    mv "$source_dir/highs" "$source_dir/extern" "$work/install"
    mv "$work/wheel/highspy/libhighs.so.$version" "$work/install/libdepotwise_highs.so"
    patchelf --set-soname libdepotwise_highs.so "$work/install/libdepotwise_highs.so"
}

# A virtual environment of its own, since the calling Python may have no pip.
unset PYTHONPATH PYTHONNOUSERSITE MAKEFLAGS
"${PYTHON:-python3}" -m venv "$work/venv"
echo "highspy==$version --hash=sha256:$sha256" >"$work/requirements.txt"
download --no-binary highspy --require-hashes --requirement "$work/requirements.txt"
tar -xzf "$work/highspy-$version.tar.gz" -C "$work"
"$kind"
mv "$work/install" "$prefix"
