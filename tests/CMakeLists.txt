find_package(GTest REQUIRED)

file(GLOB support_sources CONFIGURE_DEPENDS support/*.cpp)
add_library(test_support STATIC ${support_sources})
target_include_directories(test_support PUBLIC .)
target_link_libraries(test_support PUBLIC depotwise_internal GTest::gmock GTest::gtest_main)
set_source_files_properties(support/paths.cpp PROPERTIES COMPILE_DEFINITIONS
  "DEPOTWISE_SOURCE_DIR=\"${PROJECT_SOURCE_DIR}\";DEPOTWISE_BINARY_DIR=\"${PROJECT_BINARY_DIR}\"")

# Each folder with *_test.cpp files is one program: tests/NAME/ becomes NAME_tests.
file(GLOB test_sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */*_test.cpp)
list(TRANSFORM test_sources REPLACE "/.*" "" OUTPUT_VARIABLE areas)
list(REMOVE_DUPLICATES areas)
foreach(area IN LISTS areas)
  file(GLOB sources CONFIGURE_DEPENDS ${area}/*.cpp)
  add_executable(${area}_tests ${sources})
  depotwise_join_sources(${area}_tests)
  target_link_libraries(${area}_tests PRIVATE test_support)
  # The time goes into the library, so optimising the tests would only slow the build.
  target_compile_options(${area}_tests PRIVATE -O0)
  add_test(NAME ${area} COMMAND ${area}_tests)
endforeach()

foreach(name page glance)
  add_test(NAME ${name} COMMAND python3 ${CMAKE_CURRENT_SOURCE_DIR}/page/${name}_test.py)
  set_tests_properties(${name} PROPERTIES ENVIRONMENT DEPOTWISE=$<TARGET_FILE:depotwise>)
endforeach()
