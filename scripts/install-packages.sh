#!/usr/bin/env bash
# Installs the Debian packages that the given goals need and this machine lacks.
set -euo pipefail

list=$(dirname "$0")/packages.txt
wanted=$(for goal in "$@"; do awk -v goal="$goal" '$1 == goal { print $2 }' "$list"; done | sort -u)

if ! command -v dpkg-query >/dev/null; then
    echo "This is not a Debian system; the build needs the equivalents of:" $wanted >&2
    exit 0
fi

# Goals that run side by side must not install at the same time.
exec 9<"$list"
flock 9

missing=()
for package in $wanted; do
    status=$(dpkg-query --show --showformat='${db:Status-Status}' "$package" 2>/dev/null || true)
    [[ $status == installed* ]] || missing+=("$package")
done
((${#missing[@]} == 0)) && exit 0

echo "Installing ${missing[*]}" >&2
as_root=()
((EUID == 0)) || as_root=(sudo)
"${as_root[@]}" apt-get update -qq
"${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null
