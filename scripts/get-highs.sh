#!/usr/bin/env bash
# Puts HiGHS into the given prefix, once. Debian 12 does not package it, so it comes from its makers'
# package highspy, by pinned hashes.
#   prebuilt  takes the shared library of their wheel, and the headers of their source.
#   source    compiles a static library, which takes minutes.
set -euo pipefail

readonly version=1.15.1
# The source, and the wheels for x86_64 and aarch64.
readonly hashes=(20ed2fbf1cb64bf3044ee6632364b7e2653d93e6901e2b19fd3d5df10702e8c5
    a24329c328942b37a6a318ecf163d07dd387974f071b98b4498725eaea80f06f
    070c1ce9238b9e8b4c273253647ab0dbafc1839c195a52c7ef1eeb7ef6976f05)
readonly usage="usage: get-highs.sh prebuilt|source PREFIX"
readonly kind=${1:?$usage} prefix=${2:?$usage}
[[ $kind == prebuilt || $kind == source ]] || { echo "$usage" >&2 && exit 2; }

mkdir -p "$(dirname "$prefix")"
exec 9>"$prefix.lock"
flock 9
[[ -d $prefix/licenses ]] && exit 0

work=$(mktemp -d "$prefix.XXXXXX")
trap 'rm -rf "$work"' EXIT
source_dir=$work/highspy-$version

pip() {
    "$work/venv/bin/pip" --quiet --disable-pip-version-check "$@"
}

download() {
    pip download --no-deps --dest "$work" --require-hashes --requirement "$work/highspy.txt" "$@"
}

# With hidden symbols: a shared libhighs clashes with highspy or ortools in one process.
get_source() {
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

# Under a name of its own, for the same reason. The library is the same for each version of Python.
get_prebuilt() {
    download --only-binary :all: --python-version 3.11 --implementation cp --abi cp311 \
        --platform "manylinux_2_24_$(uname -m)"
    pip install patchelf
    "$work/venv/bin/python" -m zipfile --extract "$work"/highspy-*.whl "$work/wheel"
    local library=$work/install/libdepotwise_highs.so
    cp -r "$source_dir/highs" "$source_dir/extern" "$work/install"
    mv "$work/wheel/highspy/libhighs.so.$version" "$library"
    "$work/venv/bin/patchelf" --set-soname libdepotwise_highs.so "$library"
}

# A virtual environment of its own, since the calling Python may have no pip.
unset PYTHONPATH PYTHONNOUSERSITE MAKEFLAGS
echo "Fetching HiGHS $version into $prefix" >&2
"${PYTHON:-python3}" -m venv "$work/venv"
echo "highspy==$version" "${hashes[@]/#/--hash=sha256:}" >"$work/highspy.txt"
download --no-binary highspy
tar -xzf "$work/highspy-$version.tar.gz" -C "$work"
mkdir -p "$work/install/licenses"
"get_$kind"
cp "$source_dir"/{LICENSE.txt,THIRD_PARTY_NOTICES.md} "$work/install/licenses"
cp "$source_dir/extern/pdqsort/license.txt" "$work/install/licenses/pdqsort.txt"
cp "$source_dir/extern/zstr/LICENSE" "$work/install/licenses/zstr.txt"
rm -rf "$prefix"
mv "$work/install" "$prefix"
