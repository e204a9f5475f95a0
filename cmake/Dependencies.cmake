find_package(Threads REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(nanoflann REQUIRED)
find_package(CLI11 REQUIRED)

set(depotwise_dependencies Threads::Threads fmt::fmt nlohmann_json::nlohmann_json nanoflann::nanoflann)

# Each further file here finds one more dependency and appends it to the list.
file(GLOB dependency_files CONFIGURE_DEPENDS ${CMAKE_CURRENT_LIST_DIR}/dependencies/*.cmake)
foreach(file IN LISTS dependency_files)
  include(${file})
endforeach()
