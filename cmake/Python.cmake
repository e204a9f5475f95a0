# The Python package. pip builds it for a wheel; `make test` builds it into build/python, from the
# same objects as the command.
option(DEPOTWISE_PYTHON "Build the Python module; Python_EXECUTABLE must have nanobind" OFF)
if(NOT DEPOTWISE_PYTHON)
  return()
endif()

find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir
                OUTPUT_VARIABLE nanobind_DIR OUTPUT_STRIP_TRAILING_WHITESPACE
                COMMAND_ERROR_IS_FATAL ANY)
find_package(nanobind CONFIG REQUIRED)

file(GLOB module_sources CONFIGURE_DEPENDS python/module/*.cpp)
nanobind_add_module(depotwise_python NB_DOMAIN depotwise NB_SUPPRESS_WARNINGS ${module_sources})
depotwise_join_sources(depotwise_python)
target_include_directories(depotwise_python PRIVATE app)
target_compile_definitions(depotwise_python PRIVATE DEPOTWISE_VERSION="${PROJECT_VERSION}")
target_link_libraries(depotwise_python PRIVATE depotwise_commands)
# Export the entry point alone: highspy and ortools bring other builds of HiGHS into the process.
target_link_options(depotwise_python PRIVATE
                    LINKER:--version-script=${PROJECT_SOURCE_DIR}/python/module/exports.map)
set(package_folder ${PROJECT_BINARY_DIR}/python/depotwise)
set_target_properties(depotwise_python PROPERTIES
                      OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY ${package_folder})

if(SKBUILD)
  install(TARGETS depotwise_python LIBRARY DESTINATION depotwise)
  install(FILES ${highs_licence} DESTINATION ${SKBUILD_METADATA_DIR}/licenses/highs)
  return()
endif()

file(MAKE_DIRECTORY ${package_folder})
file(GLOB package_files CONFIGURE_DEPENDS python/depotwise/*.py*)
foreach(file IN LISTS package_files)
  cmake_path(GET file FILENAME name)
  file(CREATE_LINK ${file} ${package_folder}/${name} SYMBOLIC)
endforeach()

if(DEPOTWISE_TESTS)
  add_test(NAME python WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}
           COMMAND ${Python_EXECUTABLE} -m pytest -q -rs)
  set_tests_properties(python PROPERTIES ENVIRONMENT DEPOTWISE_BUILD=${PROJECT_BINARY_DIR})
endif()
