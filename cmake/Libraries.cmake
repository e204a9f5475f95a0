# The system's libraries if it has them all. Otherwise pip's build takes them from conda-forge and
# puts them in the wheel, and any other build says which are missing.
option(DEPOTWISE_BUNDLE "In a build by pip, pass over the system's libraries" OFF)

macro(depotwise_find package debian_package)
  find_package(${package} QUIET)
  if(NOT ${package}_FOUND)
    list(APPEND missing_packages ${debian_package})
  endif()
endmacro()

macro(depotwise_find_system_libraries)
  depotwise_find(fmt libfmt-dev)
  depotwise_find(nlohmann_json nlohmann-json3-dev)
  depotwise_find(nanoflann libnanoflann-dev)
  depotwise_find(CLI11 libcli11-dev)
  depotwise_find(CURL libcurl4-openssl-dev)
  depotwise_find(PkgConfig pkg-config)
  # Workbooks are zipped XML; ids are compared in a normal form of Unicode.
  set(table_modules libzip expat libutf8proc)
  set(table_packages libzip-dev libexpat1-dev libutf8proc-dev)
  foreach(module package IN ZIP_LISTS table_modules table_packages)
    if(PKG_CONFIG_FOUND)
      pkg_check_modules(${module} QUIET ${module})
    endif()
    if(NOT ${module}_FOUND)
      list(APPEND missing_packages ${package})
    endif()
  endforeach()
endmacro()

macro(depotwise_use_system_libraries)
  # Only libcurl's headers: src/io/roads/http.cpp loads the library once a server is to be asked.
  add_library(curl_headers INTERFACE IMPORTED)
  target_include_directories(curl_headers INTERFACE ${CURL_INCLUDE_DIRS})
  pkg_check_modules(table_libraries QUIET REQUIRED IMPORTED_TARGET ${table_modules})
  list(APPEND depotwise_dependencies fmt::fmt nlohmann_json::nlohmann_json nanoflann::nanoflann
       curl_headers PkgConfig::table_libraries)
  set(depotwise_command_dependencies CLI11::CLI11)
endmacro()

macro(depotwise_bundle_libraries)
  set(bundle ${depotwise_cache}/libraries)
  execute_process(
    COMMAND ${depotwise_run_script} bash -ec [["$(bash scripts/python-env.sh "$0")/bin/python" "$@"]]
            scripts/requirements-packaging.txt scripts/get_libraries.py ${bundle}
    WORKING_DIRECTORY ${PROJECT_SOURCE_DIR} RESULT_VARIABLE status)
  if(NOT status EQUAL 0)
    message(FATAL_ERROR "The libraries could not be fetched, which takes python3-venv and access "
                        "to PyPI and conda-forge. ${how_to_install}")
  endif()
  file(GLOB depotwise_private_libraries ${bundle}/private/*.so)
  set(depotwise_bundled_licences ${bundle}/licenses/)

  # conda-forge's fmt needs a newer C++ library than many systems have, so it is compiled here.
  add_library(bundled_libraries STATIC cmake/fmt.cpp)
  target_include_directories(bundled_libraries SYSTEM PUBLIC ${bundle}/include)
  target_link_libraries(bundled_libraries PUBLIC ${bundle}/lib/libexpat.a
    ${bundle}/private/libdepotwise_zip.so ${bundle}/private/libdepotwise_utf8proc.so)
  list(APPEND depotwise_dependencies bundled_libraries)
endmacro()

set(missing_packages "")
if(NOT (SKBUILD AND DEPOTWISE_BUNDLE))
  depotwise_find_system_libraries()
endif()
if(missing_packages)
  list(JOIN missing_packages " " missing)
  set(how_to_install "On Debian, this installs what is missing:\n  apt-get install ${missing}\n")
endif()

if(SKBUILD AND (DEPOTWISE_BUNDLE OR missing_packages))
  depotwise_bundle_libraries()
elseif(missing_packages)
  message(FATAL_ERROR "Depotwise needs libraries that were not found. ${how_to_install}")
else()
  depotwise_use_system_libraries()
endif()
