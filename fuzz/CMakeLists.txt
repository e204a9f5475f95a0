# The readers and the model alone, as the solvers would take most of the build. fuzz/run.sh drives this.
cmake_minimum_required(VERSION 3.25)
project(depotwise_fuzz LANGUAGES CXX)
cmake_path(GET CMAKE_CURRENT_SOURCE_DIR PARENT_PATH PROJECT_SOURCE_DIR)
set(root ${PROJECT_SOURCE_DIR})

set(CMAKE_CXX_STANDARD 20)
add_compile_options(-O1 -gline-tables-only -D_GLIBCXX_ASSERTIONS -fno-sanitize-recover=all
                    -fsanitize=fuzzer-no-link,address,undefined)
add_link_options(-fsanitize=fuzzer,address,undefined)

include(${root}/cmake/JoinSources.cmake)
include(${root}/cmake/dependencies/outlines.cmake)
file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${root}/src/io/*.cpp ${root}/src/model/*.cpp
     ${root}/src/history/*.cpp)
foreach(name results/fleet_figures results/named_plans results/numbered_plans results/stop_times
             results/fills results/shown_plans results/violations recourse/days
             location/demand_space location/greenfield location/medians)
  list(APPEND sources ${root}/src/${name}.cpp)
endforeach()
add_library(depotwise_library STATIC ${sources})
depotwise_join_sources(depotwise_library)
target_include_directories(depotwise_library PUBLIC ${root}/include ${root}/src)
target_link_libraries(depotwise_library PUBLIC fmt zip expat utf8proc ${CMAKE_DL_LIBS})

file(GLOB targets CONFIGURE_DEPENDS *.cpp)
foreach(source IN LISTS targets)
  cmake_path(GET source STEM name)
  add_executable(${name} ${source})
  target_link_libraries(${name} PRIVATE depotwise_library)
endforeach()
