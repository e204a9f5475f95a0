# shellcheck shell=bash
# What scripts/check-installs.sh does within a clean system, where this folder is /checks.

# pip_install ENVIRONMENT WORD...
pip_install() {
    "$1/bin/python" -m pip install --quiet --no-compile --disable-pip-version-check \
        --root-user-action ignore "${@:2}"
}

# The README's `make run`. The downloads are over once CMake has configured the build.
first_run() {
    local start=$SECONDS TIMEFORMAT='CPU time of it all: %U s in programs, %S s in the kernel'
    time make run 2>&1 | tee /tmp/run.log | grep -v '^\['
    grep -q 'Depots  *[A-Z]' /tmp/run.log
    test -s build/benelux.html
    if grep 'warning: .*\[-W' /tmp/run.log; then return 1; fi
    echo "make run took $((SECONDS - start)) s on $(nproc) cores," \
        "$(($(date +%s) - $(stat -c %Y build/build.ninja))) s of them after the downloads"
}

# first_job COMMAND: the Benelux recommendation and its page, a workbook, and a run of HiGHS.
first_job() (
    local command
    command=$(realpath "$(command -v "$1")")
    cd "$(mktemp -d)"
    "$command" --version
    "$command" example benelux
    "$command" solve benelux --history benelux/history.csv --service-level 95 \
        --start benelux/today.json --report benelux.html --out result.json --quiet >answer
    head -n 6 answer
    grep -q 'Depots  *[A-Z]' answer
    grep -q Antwerp benelux.html
    "$command" check benelux result.json --history benelux/history.csv
    "$command" generate --size 4 --out small.json
    "$command" convert small.json --out small.xlsx --quiet
    "$command" solve small.xlsx --method mip --rho 0 --scenarios 0 --quiet --json >mip.json
    grep -q '"optimal"' mip.json
)

# python_jobs ENVIRONMENT: the package, and the script that was written against release 0.1.
python_jobs() (
    local python=$PWD/$1/bin/python
    cd "$(mktemp -d)"
    "$python" /checks/solve_with.py
    "$python" -m pip show --files depotwise >files
    for file in py.typed _core.pyi licenses/highs/LICENSE.txt licenses/NOTICE.md; do
        grep -q "$file" files
    done
    pip_install "${python%/bin/python}" pandas matplotlib
    cp /checks/compatibility/version-1/* .
    MPLBACKEND=Agg "$python" script.py >/dev/null
)

# beside_other_highs ENVIRONMENT
beside_other_highs() {
    pip_install "$1" highspy ortools
    local other
    for other in highspy ortools; do
        "$1/bin/python" /checks/solve_with.py depotwise $other depotwise
        "$1/bin/python" /checks/solve_with.py $other depotwise $other
    done
}

# The example, and the project that was written against release 0.1, with the installed library.
cmake_projects() {
    # shellcheck disable=SC2046
    apt-get install -y -qq --no-install-recommends g++ make cmake \
        $(dpkg-query --show --showformat='${Recommends}' depotwise | tr -d ,) >/dev/null
    depotwise example cpp
    depotwise example town
    cmake -S cpp -B cpp/build >/dev/null
    cmake --build cpp/build
    cpp/build/frontier town/town.json
    cd /checks/compatibility/version-1
    cmake -B build >/dev/null
    cmake --build build
    build/program >/dev/null
}
