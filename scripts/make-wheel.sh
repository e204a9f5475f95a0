#!/usr/bin/env bash
# Builds the wheel that runs on any Linux with glibc 2.24, and any Python from 3.10 on.
# Usage: make-wheel.sh FOLDER
#
# The compiler, CMake and the libraries are conda-forge's, so nothing of this machine goes into it.
# Our code asks only for glibc 2.17. The tag is 2.24, because HiGHS' makers built their library
# against the C++ library of that time.
set -euo pipefail

out=$(realpath --canonicalize-missing "${1:?usage: make-wheel.sh FOLDER}")
cd "$(dirname "$0")/.."
machine=$(uname -m)
case $machine in
x86_64) platform=linux-64 ;;
aarch64) platform=linux-aarch64 ;;
*) echo "There is no portable wheel for $machine; use: pip wheel --no-deps ." >&2 && exit 2 ;;
esac
tag=manylinux_2_24_$machine
cache=${XDG_CACHE_HOME:-$HOME/.cache}/depotwise/wheel
toolchain=$cache/toolchain
tools=$(scripts/python-env.sh scripts/requirements-packaging.txt)/bin
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

"$tools/python" scripts/conda_env.py "$toolchain" \
    "gxx_impl_$platform" "sysroot_$platform=2.17" cmake ninja python=3.12 pip
older=()
for version in 3.10 3.11; do
    "$tools/python" scripts/conda_env.py --alone "$cache/python$version" "python=$version"
    older+=("$cache/python$version/include/python$version")
done

export PATH=$toolchain/bin:$tools:$PATH CXX=$toolchain/bin/$machine-conda-linux-gnu-g++
unset CXXFLAGS CPPFLAGS LDFLAGS CMAKE_PREFIX_PATH PYTHONPATH
"$CXX" --version | sed -n 1p
# Not in an environment of pip's, whose new path would have build-wheel/ compiled anew each time.
python -c 'import tomllib
print(*tomllib.load(open("pyproject.toml", "rb"))["build-system"]["requires"], sep="\n")' |
    python -m pip install --quiet --root-user-action ignore --requirement /dev/stdin
python -m pip wheel --verbose --no-deps --no-build-isolation --wheel-dir "$work/built" . \
    -C build-dir=build-wheel -C wheel.py-api=cp312 \
    -C cmake.define.DEPOTWISE_BUNDLE=ON -C cmake.define.DEPOTWISE_HIGHS=prebuilt \
    -C cmake.define.DEPOTWISE_OLDER_PYTHONS="${older[0]};${older[1]}" \
    -C cmake.define.CMAKE_MODULE_LINKER_FLAGS=-static-libstdc++

"$tools/wheel" unpack --dest "$work/unpacked" "$work"/built/*.whl >/dev/null
content=$(echo "$work"/unpacked/*)
# The compiler adds its own folder to a module's search path.
for module in "$content"/depotwise/_core*.so; do
    patchelf --set-rpath '$ORIGIN/lib' "$module"
done
licences=$(echo "$content"/*.dist-info)/licenses/libstdc++
mkdir "$licences"
cp "$toolchain"/share/licenses/libstdc++/* "$licences"
"$tools/wheel" pack --dest-dir "$work" "$content" >/dev/null
"$tools/wheel" tags --remove --python-tag cp310 "$work"/*.whl >/dev/null
# It refuses a wheel that needs more of the system than the tag promises.
"$tools/auditwheel" repair --plat "$tag" --only-plat --wheel-dir "$out" "$work"/*.whl
