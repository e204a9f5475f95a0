# HiGHS 1.15: an installed one if there is one, else built once into the user's cache.
# Older ones will not do: the presolve of 1.14 can return a wrong optimum.
find_package(highs 1.15 CONFIG QUIET)

if(NOT highs_FOUND)
  set(cache_home "$ENV{XDG_CACHE_HOME}")
  if(NOT cache_home)
    set(cache_home "$ENV{HOME}/.cache")
  endif()
  set(highs_prefix "${cache_home}/depotwise/highs-1.15.1")
  execute_process(COMMAND bash "${PROJECT_SOURCE_DIR}/scripts/build-highs.sh" "${highs_prefix}"
                  RESULT_VARIABLE highs_status)
  if(NOT highs_status EQUAL 0)
    message(FATAL_ERROR "HiGHS could not be built into ${highs_prefix}. That needs python3-venv "
                        "and access to PyPI. Or install HiGHS 1.15 and set CMAKE_PREFIX_PATH.")
  endif()
  find_package(highs 1.15 CONFIG REQUIRED PATHS "${highs_prefix}" NO_DEFAULT_PATH)
endif()

list(APPEND depotwise_dependencies highs::highs)
