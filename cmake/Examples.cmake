# Makes the files of examples/ strings of the command, for `depotwise example`.
function(embed_examples)
  set(folder ${PROJECT_SOURCE_DIR}/examples)
  file(GLOB names CONFIGURE_DEPENDS RELATIVE ${folder}
       ${folder}/*.csv ${folder}/*.json ${folder}/*/*.csv ${folder}/*/*.json ${folder}/*/*.md
       ${folder}/*/*.py ${folder}/*/*.cpp ${folder}/*/CMakeLists.txt)
  foreach(name IN LISTS names)
    file(READ ${folder}/${name} text)
    # town.json and town-days.csv belong to the example "town".
    string(REGEX MATCH "^[a-z]+" example ${name})
    cmake_path(GET name FILENAME file)
    if(file STREQUAL README.md)
      string(REPLACE "examples/${example}" ${example} text "${text}")
      string(REGEX REPLACE "\\[([^]]*)\\]\\(\\.\\./\\.\\./([^)#]*)[^)]*\\)" "\\1 (\\2)" text "${text}")
    endif()
    string(APPEND rows "        {\"${example}\", \"${file}\", R\"file(${text})file\"sv},\n")
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${folder}/${name})
  endforeach()

  set(source ${PROJECT_BINARY_DIR}/example_files.cpp)
  file(WRITE ${source}.new "#include \"${PROJECT_SOURCE_DIR}/app/example_files.hpp\"

std::span<const depotwise::app::ExampleFile> depotwise::app::example_files() {
    using namespace std::string_view_literals;
    static constexpr ExampleFile files[] = {
${rows}    };
    return files;
}
")
  file(COPY_FILE ${source}.new ${source} ONLY_IF_DIFFERENT)
  target_sources(depotwise_commands PRIVATE ${source})
endfunction()

embed_examples()
