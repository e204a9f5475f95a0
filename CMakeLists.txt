cmake_minimum_required(VERSION 3.25)
project(depotwise VERSION 0.2.0 LANGUAGES CXX
        DESCRIPTION "Light robust location-routing")

option(DEPOTWISE_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(DEPOTWISE_BENCH "Offer the benchmark programs as the target 'bench'" ${PROJECT_IS_TOP_LEVEL})
option(DEPOTWISE_PYTHON "Build the Python module; Python_EXECUTABLE must have nanobind" OFF)

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
# No contraction into fused multiply-adds: a seed must give the same plans on every processor.
add_compile_options(-Wall -Wextra -Wno-missing-field-initializers -ffp-contract=off -fno-math-errno)

include(cmake/PythonHeaders.cmake)
include(cmake/Dependencies.cmake)
include(cmake/JoinSources.cmake)

file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS src/*.cpp)
add_library(depotwise_library STATIC ${library_sources})
depotwise_join_sources(depotwise_library)
add_library(depotwise::depotwise ALIAS depotwise_library)
set_target_properties(depotwise_library PROPERTIES OUTPUT_NAME depotwise EXPORT_NAME depotwise)
target_compile_features(depotwise_library PUBLIC cxx_std_20)
target_include_directories(depotwise_library
  PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
  PRIVATE src)
target_link_libraries(depotwise_library PRIVATE ${depotwise_dependencies})

# For our own programs, which may use the inner headers.
add_library(depotwise_internal INTERFACE)
target_include_directories(depotwise_internal INTERFACE src)
target_link_libraries(depotwise_internal INTERFACE depotwise_library ${depotwise_dependencies})

file(GLOB command_sources CONFIGURE_DEPENDS app/*.cpp)
list(FILTER command_sources EXCLUDE REGEX "/main\\.cpp$")
# Objects, since nothing refers to a command but its own registration. Python links them too.
add_library(depotwise_commands OBJECT ${command_sources})
depotwise_join_sources(depotwise_commands)
target_compile_definitions(depotwise_commands PRIVATE DEPOTWISE_VERSION="${PROJECT_VERSION}")
target_link_libraries(depotwise_commands
  PUBLIC depotwise_internal PRIVATE ${depotwise_command_dependencies})
include(cmake/Examples.cmake)
add_executable(depotwise app/main.cpp)
target_link_libraries(depotwise PRIVATE depotwise_commands)

if(DEPOTWISE_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(DEPOTWISE_BENCH)
  add_subdirectory(bench)
endif()

include(cmake/Install.cmake)
include(cmake/Python.cmake)
include(cmake/CompileTime.cmake)
include(cmake/QuickBuild.cmake)
