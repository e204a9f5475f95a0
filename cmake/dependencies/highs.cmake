# HiGHS. Older ones will not do: the presolve of 1.14 can return a wrong optimum.
set(DEPOTWISE_HIGHS auto CACHE STRING
    "Which HiGHS: installed, prebuilt (its makers' binary), source, or auto for the first that fits")
set(highs_oldest 1.15)
set(highs_fetched 1.15.1)

function(depotwise_get_highs kind prefix)
  execute_process(COMMAND ${depotwise_run_script} bash ${PROJECT_SOURCE_DIR}/scripts/get-highs.sh
                          ${kind} ${prefix}
                  RESULT_VARIABLE status)
  if(NOT status EQUAL 0)
    message(FATAL_ERROR "HiGHS could not be put into ${prefix}. That needs python3-venv and access "
                        "to PyPI. Or install HiGHS ${highs_oldest} and set CMAKE_PREFIX_PATH.")
  endif()
endfunction()

function(depotwise_import_prebuilt_highs prefix)
  # The settings of the wheel that its headers depend on.
  set(FAST_BUILD ON)
  set(CUPDLP_CPU ON)
  set(HIGHS_HAVE_BUILTIN_CLZ ON)
  string(REPLACE "." ";" numbers ${highs_fetched})
  list(POP_FRONT numbers HIGHS_VERSION_MAJOR HIGHS_VERSION_MINOR HIGHS_VERSION_PATCH)
  configure_file(${prefix}/highs/HConfig.h.in ${PROJECT_BINARY_DIR}/highs/HConfig.h)
  add_library(highs::highs SHARED IMPORTED)
  set_target_properties(highs::highs PROPERTIES IMPORTED_LOCATION ${prefix}/libdepotwise_highs.so)
  target_include_directories(highs::highs INTERFACE
                             ${prefix}/highs ${prefix}/extern ${PROJECT_BINARY_DIR}/highs)
endfunction()

# Its makers build for two processors, against glibc and GCC's C++ library.
function(depotwise_prebuilt_highs_fits result)
  include(CheckCXXSourceCompiles)
  set(CMAKE_REQUIRED_QUIET ON)
  check_cxx_source_compiles([[
    #include <cstdlib>
    #if !(defined __x86_64__ || defined __aarch64__) || !defined __GLIBC__
    #error
    #elif !_GLIBCXX_USE_CXX11_ABI || defined _GLIBCXX_DEBUG
    #error
    #endif
    int main() {}]] prebuilt_highs_fits)
  set(${result} ${prebuilt_highs_fits} PARENT_SCOPE)
endfunction()

set(highs_origin ${DEPOTWISE_HIGHS})
if(NOT highs_origin MATCHES "^(auto|installed|prebuilt|source)$")
  message(FATAL_ERROR "DEPOTWISE_HIGHS is ${highs_origin}; give auto, installed, prebuilt or source.")
endif()

# Never unasked for pip: highspy and ortools bring a shared library of the same name.
if(highs_origin STREQUAL installed OR (highs_origin STREQUAL auto AND NOT SKBUILD))
  find_package(highs ${highs_oldest} CONFIG QUIET)
  if(highs_FOUND)
    set(highs_origin installed)
  else()
    set(why "No installed HiGHS was found; name its folder in CMAKE_PREFIX_PATH.")
    if(highs_CONSIDERED_CONFIGS)
      list(GET highs_CONSIDERED_CONFIGS 0 config)
      list(GET highs_CONSIDERED_VERSIONS 0 version)
      string(CONCAT why "HiGHS ${version} (${config}) is refused: Depotwise needs ${highs_oldest}, "
                        "as older ones can return a wrong optimum.")
    endif()
    if(highs_origin STREQUAL installed)
      message(FATAL_ERROR "${why} With -DDEPOTWISE_HIGHS=auto, one is fetched.")
    elseif(highs_CONSIDERED_CONFIGS)
      message(NOTICE "${why}")
    endif()
  endif()
endif()

if(highs_origin STREQUAL auto)
  depotwise_prebuilt_highs_fits(fits)
  set(highs_origin source)
  if(fits)
    set(highs_origin prebuilt)
  endif()
endif()

if(highs_origin STREQUAL installed)
  message(NOTICE "Using HiGHS ${highs_VERSION}, as installed in ${highs_DIR}")
  file(GLOB highs_licences ${highs_DIR}/../../../share/doc/HIGHS/LICENSE.txt)
else()
  set(highs_prefix ${depotwise_cache}/highs-${highs_fetched}-${highs_origin})
  depotwise_get_highs(${highs_origin} ${highs_prefix})
  file(GLOB highs_licences ${highs_prefix}/licenses/*)
  if(highs_origin STREQUAL prebuilt)
    depotwise_import_prebuilt_highs(${highs_prefix})
    list(APPEND depotwise_private_libraries ${highs_prefix}/libdepotwise_highs.so)
    message(NOTICE "Using HiGHS ${highs_fetched}, as built by its makers")
  else()
    unset(highs_DIR CACHE)
    find_package(highs ${highs_oldest} CONFIG REQUIRED PATHS ${highs_prefix} NO_DEFAULT_PATH)
    # Or the next run would take it for an installed one.
    unset(highs_DIR CACHE)
    message(NOTICE "Using HiGHS ${highs_fetched}, compiled from its source")
  endif()
endif()

list(APPEND depotwise_dependencies highs::highs)
