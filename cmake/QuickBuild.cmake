# For the tests, which spend their time in the library and little in what calls it.
option(DEPOTWISE_QUICK_BUILD "Optimise the library alone, and precompile the tests' headers" OFF)
if(NOT DEPOTWISE_QUICK_BUILD)
  return()
endif()

foreach(target IN ITEMS depotwise_commands depotwise_python nanobind-static)
  if(TARGET ${target})
    target_compile_options(${target} PRIVATE -O0)
  endif()
endforeach()

if(DEPOTWISE_TESTS)
  get_directory_property(programs DIRECTORY tests BUILDSYSTEM_TARGETS)
  list(FILTER programs INCLUDE REGEX "_tests$")
  list(POP_FRONT programs first)
  target_precompile_headers(${first} PRIVATE <algorithm> <filesystem> <fmt/format.h> <gmock/gmock.h>)
  foreach(program IN LISTS programs)
    target_precompile_headers(${program} REUSE_FROM ${first})
  endforeach()
  # Otherwise each of its files would read the headers anew.
  set_target_properties(test_support PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
endif()
