# HiGHS 1.15: an installed one if there is one, else fetched once into the user's cache.
# Older ones will not do: the presolve of 1.14 can return a wrong optimum.
option(DEPOTWISE_PREBUILT_HIGHS
  "Where HiGHS would have to be compiled, link its makers' binary. For tests, not for installing" OFF)

function(depotwise_get_highs kind prefix)
  execute_process(COMMAND bash "${PROJECT_SOURCE_DIR}/scripts/get-highs.sh" ${kind} "${prefix}"
                  RESULT_VARIABLE status)
  if(NOT status EQUAL 0)
    message(FATAL_ERROR "HiGHS could not be put into ${prefix}. That needs python3-venv "
                        "and access to PyPI. Or install HiGHS 1.15 and set CMAKE_PREFIX_PATH.")
  endif()
endfunction()

function(depotwise_import_prebuilt_highs prefix)
  # The settings of the wheel that its headers depend on.
  set(FAST_BUILD ON)
  set(CUPDLP_CPU ON)
  set(HIGHS_HAVE_BUILTIN_CLZ ON)
  set(HIGHS_VERSION_MAJOR 1)
  set(HIGHS_VERSION_MINOR 15)
  set(HIGHS_VERSION_PATCH 1)
  configure_file(${prefix}/highs/HConfig.h.in ${PROJECT_BINARY_DIR}/highs/HConfig.h)
  add_library(highs::highs SHARED IMPORTED)
  set_target_properties(highs::highs PROPERTIES IMPORTED_LOCATION ${prefix}/libdepotwise_highs.so)
  target_include_directories(highs::highs INTERFACE
                             ${prefix}/highs ${prefix}/extern ${PROJECT_BINARY_DIR}/highs)
endfunction()

find_package(highs 1.15 CONFIG QUIET)

if(NOT highs_FOUND)
  set(cache_home "$ENV{XDG_CACHE_HOME}")
  if(NOT cache_home)
    set(cache_home "$ENV{HOME}/.cache")
  endif()
  set(highs_prefix "${cache_home}/depotwise/highs-1.15.1")
  if(DEPOTWISE_PREBUILT_HIGHS AND NOT EXISTS "${highs_prefix}")
    set(highs_is_prebuilt ON)
    depotwise_get_highs(prebuilt "${highs_prefix}-prebuilt")
    depotwise_import_prebuilt_highs("${highs_prefix}-prebuilt")
  else()
    depotwise_get_highs(static "${highs_prefix}")
    find_package(highs 1.15 CONFIG REQUIRED PATHS "${highs_prefix}" NO_DEFAULT_PATH)
  endif()
endif()

list(APPEND depotwise_dependencies highs::highs)
