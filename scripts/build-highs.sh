#!/usr/bin/env bash
# Builds HiGHS once into the given prefix. Debian 12 does not package it, so the source comes
# from the highspy source distribution, by pinned hash.
set -euo pipefail

readonly version=1.15.1
readonly sha256=20ed2fbf1cb64bf3044ee6632364b7e2653d93e6901e2b19fd3d5df10702e8c5
readonly prefix=${1:?usage: build-highs.sh PREFIX}

mkdir -p "$(dirname "$prefix")"
exec 9>"$prefix.lock"
flock 9
[[ -d $prefix ]] && exit 0

work=$(mktemp -d "$prefix.XXXXXX")
trap 'rm -rf "$work"' EXIT
echo "Building HiGHS $version into $prefix; this takes a few minutes, once." >&2

# A virtual environment of its own, since the calling Python may have no pip.
unset PYTHONPATH PYTHONNOUSERSITE
"${PYTHON:-python3}" -m venv "$work/venv"
echo "highspy==$version --hash=sha256:$sha256" >"$work/requirements.txt"
"$work/venv/bin/pip" download --quiet --no-deps --no-binary highspy --require-hashes \
    --requirement "$work/requirements.txt" --dest "$work"
tar -xzf "$work/highspy-$version.tar.gz" -C "$work"

# The distribution lacks two files that its build refers to.
source_dir=$work/highspy-$version
mkdir -p "$source_dir/app"
touch "$source_dir/app/CMakeLists.txt" "$source_dir/highs.pc.in"

# Static with hidden symbols: a shared libhighs clashes with highspy or ortools in one process.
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
mv "$work/install" "$prefix"
