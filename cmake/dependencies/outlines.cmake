# Makes the countries' outlines one string of the library.
function(embed_outlines)
  set(data ${PROJECT_SOURCE_DIR}/src/io/outlines/countries.txt)
  # Not through file(CONFIGURE), to which the data's @ signs would be variables.
  file(READ ${data} text)
  set(source ${PROJECT_BINARY_DIR}/outline_data.cpp)
  file(WRITE ${source}.new "#include \"io/outlines/outlines.hpp\"

std::string_view depotwise::io::encoded_outlines() {
    static constexpr char text[] = R\"rings(${text})rings\";
    return {text, sizeof text - 1};
}
")
  file(COPY_FILE ${source}.new ${source} ONLY_IF_DIFFERENT)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${data})
endfunction()

embed_outlines()
cmake_language(DEFER CALL target_sources depotwise_library PRIVATE
               ${PROJECT_BINARY_DIR}/outline_data.cpp)
