# Each source file here is a program of its own: bench/NAME.cpp becomes bench_NAME.
add_custom_target(bench)
add_library(bench_instances STATIC EXCLUDE_FROM_ALL
  ../tests/support/random_instance.cpp ../tests/support/random_fleet.cpp)
target_include_directories(bench_instances PUBLIC ../tests)
target_link_libraries(bench_instances PUBLIC depotwise_internal)
file(GLOB programs CONFIGURE_DEPENDS *.cpp)
foreach(source IN LISTS programs)
  cmake_path(GET source STEM name)
  add_executable(bench_${name} EXCLUDE_FROM_ALL ${source})
  target_link_libraries(bench_${name} PRIVATE bench_instances)
  add_dependencies(bench bench_${name})
endforeach()
