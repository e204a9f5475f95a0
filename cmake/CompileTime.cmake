# What keeps a first build short, at no cost to the speed of the search or of the readers.

# A third of a folder's time would go into reading these again.
target_precompile_headers(depotwise_library PRIVATE
  <algorithm> <array> <atomic> <charconv> <chrono> <cmath> <filesystem> <functional> <map> <memory>
  <mutex> <numeric> <optional> <set> <span> <string> <unordered_map> <vector> <fmt/format.h>
  <depotwise/depotwise.hpp>)

# GCC collects its garbage from 128 MB on, which takes a tenth of its time.
foreach(target IN ITEMS depotwise_library depotwise_commands)
  target_compile_options(${target} PRIVATE
                         $<$<CXX_COMPILER_ID:GNU>:--param=ggc-min-heapsize=786432>)
endforeach()

if(NOT CMAKE_BUILD_TYPE STREQUAL Release)
  return()
endif()

# These only pass options along or word an answer. Less than -O1 would cost time elsewhere, as the
# linker may give the engines their copy of a template.
target_compile_options(depotwise_commands PRIVATE -O1)
# Later compilers would refuse the precompiled header at another level.
if(NOT CMAKE_CXX_COMPILER_ID STREQUAL GNU OR CMAKE_CXX_COMPILER_VERSION VERSION_GREATER_EQUAL 13)
  return()
endif()
foreach(folder IN ITEMS api flow_mip options outlines report study summary tasks)
  set_source_files_properties(
    ${PROJECT_BINARY_DIR}/CMakeFiles/depotwise_library.dir/Unity/unity_${folder}_cxx.cxx
    PROPERTIES COMPILE_OPTIONS -O1)
endforeach()
