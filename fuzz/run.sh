#!/usr/bin/env bash
# Usage: fuzz/run.sh tables|workbook|vrplib|instance [SECONDS]
# Builds one target with libFuzzer and the sanitizers, from only the sources it needs, and runs it.
set -euo pipefail
cd "$(dirname "$0")/.."
target=${1:?give a target: tables, workbook, vrplib or instance}

case $target in
    tables) sources=(src/io/suggest.cpp src/model/travel_costs.cpp
        src/io/tables/{table,words,encoding,csv,reading,fields,numbers,number_reader,header}.cpp
        src/io/tables/{records,id_index,dates,day_names,orders,places,geography,settings}.cpp
        src/io/tables/{distances,distance_matrix,square}.cpp) ;;
    workbook) sources=(src/io/tables/{table,words,numbers,dates,xml,archive,sheet_xml,workbook}.cpp) ;;
    vrplib) sources=(src/io/{vrplib,vrplib_file,text,tables/words,tables/encoding}.cpp src/model/validate.cpp) ;;
    instance) sources=(src/io/{text,suggest,dat,json,json_fields,schneider,tables/encoding}.cpp
        src/io/{files,instance_from_json,result_from_json}.cpp src/model/validate.cpp) ;;
    *) echo "no target named $target" >&2; exit 2 ;;
esac

scripts/install-packages.sh build fuzz
out=build/fuzz/$target
mkdir -p "$out/corpus"
printf '#include "%s"\n' "${sources[@]}" "fuzz/$target.cpp" |
    clang++ -std=c++20 -O1 -gline-tables-only -D_GLIBCXX_ASSERTIONS -I. -Iinclude -Isrc \
        -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all \
        -x c++ - -o "$out/fuzzer" -lfmt -lzip -lexpat -lutf8proc
nice -n 19 "$out/fuzzer" -max_total_time="${2:-300}" -max_len=4096 -timeout=20 -artifact_prefix="$out/" \
    "$out/corpus" "fuzz/seeds/$target"
