option(DEPOTWISE_JOIN_SOURCES
  "Compile each folder as one unit: quicker from scratch, slower after a small change" ON)

# Most of the time for one file goes into library headers, which a folder then reads only once.
# This is why file-local names must be unique within a folder.
function(depotwise_join_sources target)
  get_target_property(sources ${target} SOURCES)
  foreach(source IN LISTS sources)
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(GET folder FILENAME group)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
  endforeach()
  set_target_properties(${target} PROPERTIES
    UNITY_BUILD ${DEPOTWISE_JOIN_SOURCES} UNITY_BUILD_MODE GROUP)
endfunction()
