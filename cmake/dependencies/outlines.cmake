# Makes the countries' outlines and the towns a string of the library each.
function(embed_map_data name file)
  set(data ${PROJECT_SOURCE_DIR}/src/io/outlines/${file})
  # Not through file(CONFIGURE), to which the data's @ signs would be variables.
  file(READ ${data} text)
  set(source ${PROJECT_BINARY_DIR}/${name}_data.cpp)
  file(WRITE ${source}.new "#include \"io/outlines/${name}.hpp\"

std::string_view depotwise::io::encoded_${name}() {
    static constexpr char text[] = R\"data(${text})data\";
    return {text, sizeof text - 1};
}
")
  file(COPY_FILE ${source}.new ${source} ONLY_IF_DIFFERENT)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${data})
endfunction()

embed_map_data(outlines countries.txt)
embed_map_data(towns towns.txt)
cmake_language(DEFER CALL target_sources depotwise_library PRIVATE
               ${PROJECT_BINARY_DIR}/outlines_data.cpp ${PROJECT_BINARY_DIR}/towns_data.cpp)
