# What `cmake --install` and the Debian package hold: the command, the library, its public headers,
# and the files for find_package(depotwise).

if(SKBUILD)
  return()
endif()

include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

file(RELATIVE_PATH private_folder ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR}/depotwise)
set_property(TARGET depotwise APPEND PROPERTY INSTALL_RPATH $ORIGIN/${private_folder})
if(highs_origin STREQUAL installed)
  set_target_properties(depotwise PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
endif()
install(TARGETS depotwise depotwise_library)
install(DIRECTORY include/depotwise TYPE INCLUDE)
install(FILES README.md CHANGELOG.md NOTICE.md TYPE DOC)
install(FILES LICENSE TYPE DOC RENAME copyright)
install(FILES ${highs_licences} DESTINATION ${CMAKE_INSTALL_DOCDIR}/highs)
install(DIRECTORY docs examples TYPE DOC PATTERN __pycache__ EXCLUDE)

# Unless it is the system's shared one, HiGHS may be in the builder's cache, so a copy goes along.
get_target_property(highs_kind highs::highs TYPE)
set(highs_archives "")
if(highs_kind STREQUAL STATIC_LIBRARY OR highs_origin STREQUAL prebuilt)
  foreach(target IN ITEMS highs::highs highs::highs_extras)
    if(TARGET ${target})
      get_target_property(archive ${target} LOCATION)
      install(FILES ${archive} DESTINATION ${CMAKE_INSTALL_LIBDIR}/depotwise)
      cmake_path(GET archive FILENAME name)
      list(APPEND highs_archives ${name})
    endif()
  endforeach()
endif()

set(config_folder ${CMAKE_INSTALL_LIBDIR}/cmake/depotwise)
configure_package_config_file(cmake/depotwise-config.cmake.in depotwise-config.cmake
                              INSTALL_DESTINATION ${config_folder}
                              PATH_VARS CMAKE_INSTALL_LIBDIR CMAKE_INSTALL_INCLUDEDIR)
# The public API only grows, so any later release serves.
write_basic_package_version_file(depotwise-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/depotwise-config.cmake
              ${PROJECT_BINARY_DIR}/depotwise-config-version.cmake
        DESTINATION ${config_folder})

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_CONTACT "The Depotwise project")
  set(CPACK_PACKAGE_DESCRIPTION
      "Chooses depots and fleets under uncertain demand. Holds the command and the C++ library.")
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION math)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  # libcurl is loaded for --roads, and the rest is only for linking against the library.
  set(CPACK_DEBIAN_PACKAGE_RECOMMENDS
      "libcurl4, pkg-config, libfmt-dev, libzip-dev, libexpat1-dev, libutf8proc-dev")
  include(CPack)
endif()
