# The Python package. pip builds it for a wheel; `make test` builds it into build/python, from the
# same objects as the command.
if(NOT DEPOTWISE_PYTHON)
  return()
endif()

execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir
                OUTPUT_VARIABLE nanobind_DIR OUTPUT_STRIP_TRAILING_WHITESPACE
                COMMAND_ERROR_IS_FATAL ANY)
find_package(nanobind CONFIG REQUIRED)

set(package_folder ${PROJECT_BINARY_DIR}/python/depotwise)
file(GLOB module_sources CONFIGURE_DEPENDS python/module/*.cpp)

function(depotwise_set_up_module target)
  depotwise_join_sources(${target})
  target_include_directories(${target} PRIVATE app)
  target_compile_definitions(${target} PRIVATE DEPOTWISE_VERSION="${PROJECT_VERSION}")
  target_link_libraries(${target} PRIVATE depotwise_commands)
  # Export the entry point alone: highspy and ortools bring other builds of HiGHS into the process.
  target_link_options(${target} PRIVATE
                      LINKER:--version-script=${PROJECT_SOURCE_DIR}/python/module/exports.map)
  set_target_properties(${target} PROPERTIES
    OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY ${package_folder} INSTALL_RPATH $ORIGIN/lib)
  if(SKBUILD)
    install(TARGETS ${target} LIBRARY DESTINATION depotwise)
  endif()
endfunction()

if(SKBUILD_SABI_COMPONENT)
  set(abi STABLE_ABI)
endif()
nanobind_add_module(depotwise_python ${abi} NB_DOMAIN depotwise NB_SUPPRESS_WARNINGS
                    ${module_sources})
depotwise_set_up_module(depotwise_python)

if(SKBUILD)
  include(${CMAKE_CURRENT_LIST_DIR}/Wheel.cmake)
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
