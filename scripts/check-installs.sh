#!/usr/bin/env bash
# Installs the last commit as a newcomer would, each way in a clean Debian 12 made by debootstrap.
# Run it as root. Usage: check-installs.sh [PART...]; by default all, in this order:
#   wheel   dist/*.whl (see `make wheel`) with only Python, and in conda-forge's Pythons
#   run     `make run` with only make and git, and how long it takes
#   deb     `make deb` there; the package and the CMake example in another clean system
#   git     `pip install git+file://...` there, outside the checkout
#   test    `make test` there
#   clang   everything there with Clang, and warnings as errors
#   sdist   `pip install` of the source distribution, with only a compiler
# The systems are kept in $DEPOTWISE_ROOTS, so that a part can go on where `run` ended. They are
# entered in a namespace of their own, whose mounts end with it.
set -euo pipefail

checkout=$(cd "$(dirname "$0")/.." && pwd)
roots=${DEPOTWISE_ROOTS:-/var/tmp/depotwise-roots}
((EUID == 0)) || { echo "debootstrap and chroot need root" >&2 && exit 2; }

# new_root NAME PACKAGE...: a clean system with these packages, which becomes $root.
new_root() {
    if [[ ! -d $roots/base ]]; then
        "$checkout/scripts/install-packages.sh" roots
        mkdir -p "$roots"
        rm -rf --one-file-system "$roots/base.new"
        unshare --mount debootstrap --variant=minbase bookworm "$roots/base.new" >"$roots/base.log"
        mv "$roots/base.new" "$roots/base"
    fi
    root=$roots/$1
    shift
    rm -rf --one-file-system "$root"
    cp -a "$roots/base" "$root"
    # It reaches the network as this machine does, and trusts what this machine trusts.
    cp /etc/resolv.conf /etc/hosts "$root/etc"
    cp /etc/ssl/certs/ca-certificates.crt "$root/etc/trusted.crt"
    echo force-unsafe-io >"$root/etc/dpkg/dpkg.cfg.d/scratch"
    inside "apt-get update -qq"
    (($# == 0)) || inside "apt-get install -y -qq --no-install-recommends $* >/dev/null"
}

# inside SCRIPT: runs it in /root of $root, with the functions of in-root.sh.
inside() {
    local kept=() name
    for name in {http,https,no}_proxy PIP_INDEX_URL CMAKE_BUILD_PARALLEL_LEVEL CMAKE_ARGS; do
        [[ -v $name ]] && kept+=("$name=${!name}")
    done
    rm -rf "$root/checks"
    cp -r "$checkout/tests/install" "$root/checks"
    cp -r "$checkout/tests/compatibility" "$root/checks"
    unshare --mount --pid --fork --kill-child --mount-proc="$root/proc" chroot "$root" \
        env -i HOME=/root PATH=/usr/sbin:/usr/bin LANG=C.UTF-8 DEBIAN_FRONTEND=noninteractive \
        {PIP_CERT,SSL_CERT_FILE}=/etc/trusted.crt "${kept[@]}" \
        bash -euo pipefail -c "cd && . /checks/in-root.sh && $1"
}

part_run() {
    new_root source make git
    git clone --quiet "$checkout" "$root/root/depotwise"
    inside "cd depotwise && first_run"
}

# The system of `run`, brought up to the last commit.
after_run() {
    root=$roots/source
    [[ -x $root/root/depotwise/build/depotwise ]] || part_run
    git -C "$root/root/depotwise" fetch --quiet "$checkout" HEAD
    git -C "$root/root/depotwise" checkout --quiet FETCH_HEAD
}

part_wheel() {
    local version wheel tools
    version=$(sed -nE 's/^project\(depotwise VERSION ([0-9.]+).*/\1/p' "$checkout/CMakeLists.txt")
    wheel=$(echo "$checkout/dist/depotwise-$version"-*manylinux*.whl)
    [[ -f $wheel ]] || { echo "There is no wheel in dist/; run: make wheel" >&2 && exit 2; }
    new_root wheel python3 python3-venv
    cp "$wheel" "$root/root"
    inside "python3 -m venv venv && pip_install venv ./*.whl && first_job venv/bin/depotwise"
    inside "python_jobs venv && beside_other_highs venv"

    # The newest Python, and the oldest of each of the wheel's other two modules.
    tools=$("$checkout/scripts/python-env.sh" "$checkout/scripts/requirements-packaging.txt")
    for version in "" 3.12 3.10; do
        "$tools/bin/python" "$checkout/scripts/conda_env.py" "$root/root/conda$version" \
            "python${version:+=$version}" pip
        inside "pip_install conda$version ./*.whl && python_jobs conda$version"
    done
    inside "first_job conda/bin/depotwise"
}

part_deb() {
    after_run
    inside "cd depotwise && rm -f dist/*.deb && make deb"
    local package=("$root"/root/depotwise/dist/*.deb)
    new_root deb
    cp "${package[@]}" "$root/root"
    inside "apt-get install -y -qq --no-install-recommends ./*.deb >/dev/null && first_job depotwise"
    inside "cmake_projects"
}

part_git() {
    after_run
    inside "python3 -m venv --clear venv && pip_install venv git+file:///root/depotwise"
    inside "first_job venv/bin/depotwise && python_jobs venv"
}

part_test() {
    after_run
    inside "cd depotwise && make test"
}

part_clang() {
    after_run
    inside "cd depotwise && scripts/install-packages.sh test-build lint &&
        CXX=clang++ cmake --preset release -B build-clang -DCMAKE_COMPILE_WARNING_AS_ERROR=ON &&
        cmake --build build-clang && first_job \$PWD/build-clang/depotwise"
}

part_sdist() {
    new_root sdist g++ python3-dev python3-venv
    git -C "$checkout" archive --prefix=source/ HEAD | tar -x -C "$root/root"
    inside "python3 -m venv tools && pip_install tools build &&
        tools/bin/python -m build --sdist --outdir . source >/dev/null && rm -r source tools"
    # Nothing of the build may be needed afterwards.
    inside "python3 -m venv venv && pip_install venv ./depotwise-*.tar.gz && rm -r .cache"
    inside "first_job venv/bin/depotwise && python_jobs venv"
}

(($#)) || set -- wheel run deb git test clang sdist
for part in "$@"; do
    declare -F "part_$part" >/dev/null || { echo "unknown part: $part" >&2 && exit 2; }
done
for part in "$@"; do
    echo "== $part"
    "part_$part"
    echo "== $part passed"
done
