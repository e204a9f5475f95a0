# What a wheel holds besides the package and its module.
set(licence_folder ${SKBUILD_METADATA_DIR}/licenses)
install(FILES ${depotwise_private_libraries} DESTINATION depotwise/lib)
install(FILES ${highs_licences} DESTINATION ${licence_folder}/highs)
file(GLOB nanobind_licence ${NB_DIR}/../nanobind-*.dist-info/licenses/LICENSE)
install(FILES ${nanobind_licence} DESTINATION ${licence_folder}/nanobind)
# nanobind's hash table has its licence at the top of each header, and nowhere else.
file(READ ${NB_DIR}/ext/robin_map/include/tsl/robin_map.h header)
string(FIND "${header}" "#ifndef" end)
string(SUBSTRING "${header}" 0 ${end} licence)
file(WRITE ${PROJECT_BINARY_DIR}/robin-map.txt "${licence}")
install(FILES ${PROJECT_BINARY_DIR}/robin-map.txt DESTINATION ${licence_folder}/nanobind)
if(depotwise_bundled_licences)
  install(DIRECTORY ${depotwise_bundled_licences} DESTINATION ${licence_folder})
endif()

# nanobind has a stable ABI from Python 3.12 on. Each older Python gets a module of its own in the
# same wheel, which it prefers by its name.
set(DEPOTWISE_OLDER_PYTHONS "" CACHE STRING "Their folders of headers, such as include/python3.10")
foreach(headers IN LISTS DEPOTWISE_OLDER_PYTHONS)
  string(REGEX REPLACE ".*python3\\.([0-9]+)$" "3\\1" tag ${headers})
  add_library(nanobind_${tag} STATIC ${NB_DIR}/src/nb_combined.cpp)
  target_include_directories(nanobind_${tag} SYSTEM
    PUBLIC ${headers} ${NB_DIR}/include PRIVATE ${NB_DIR}/ext/robin_map/include)
  target_compile_definitions(nanobind_${tag} PUBLIC NB_DOMAIN=depotwise NB_COMPACT_ASSERTIONS)
  target_compile_options(nanobind_${tag} PRIVATE -fno-strict-aliasing -Os -w)

  add_library(depotwise_python_${tag} MODULE ${module_sources})
  depotwise_set_up_module(depotwise_python_${tag})
  target_link_libraries(depotwise_python_${tag} PRIVATE nanobind_${tag})
  target_compile_options(depotwise_python_${tag} PRIVATE -Os)
  target_link_options(depotwise_python_${tag} PRIVATE LINKER:--gc-sections -s)
  set_target_properties(depotwise_python_${tag} PROPERTIES
    PREFIX "" SUFFIX .cpython-${tag}-${CMAKE_SYSTEM_PROCESSOR}-linux-gnu.so)
  add_dependencies(depotwise_python depotwise_python_${tag})
endforeach()
