# Joins the page's HTML, CSS and JavaScript into one string of the library.
function(embed_page)
  set(folder ${PROJECT_SOURCE_DIR}/src/report/page)
  # Each module comes after those that it imports. They share one scope in the page, so their
  # imports are dropped and their top-level names must differ.
  set(modules format dom network units data words clock loads headline warnings answer chart trade_off
              view base_map ground roads map_paint map depots steps curve calendar reasons timetable
              detail fleet_inputs inputs main)
  list(TRANSFORM modules APPEND .js)
  set(sheets page.css figures.css reasons.css timetable.css print.css)

  foreach(name IN LISTS modules)
    file(READ ${folder}/${name} text)
    string(REGEX REPLACE "import {[^}]*} from \"[^\"]*\";\n" "" text "${text}")
    string(APPEND script "${text}")
  endforeach()
  foreach(name IN LISTS sheets)
    file(READ ${folder}/${name} text)
    string(APPEND style "${text}")
  endforeach()
  file(READ ${folder}/page.html html)
  string(REPLACE "/* style */" "${style}" html "${html}")
  string(REPLACE "/* script */" "${script}" html "${html}")

  set(source ${PROJECT_BINARY_DIR}/page_template.cpp)
  file(CONFIGURE OUTPUT ${source} @ONLY CONTENT [=[
#include "report/page.hpp"

std::string_view depotwise::report::page_template() {
    return R"page(@html@)page";
}
]=])
  foreach(name IN LISTS modules sheets ITEMS page.html)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${folder}/${name})
  endforeach()
endfunction()

embed_page()
cmake_language(DEFER CALL target_sources depotwise_library PRIVATE
               ${PROJECT_BINARY_DIR}/page_template.cpp)
