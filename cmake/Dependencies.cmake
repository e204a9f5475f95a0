# What is fetched is kept here for later builds.
set(depotwise_cache "$ENV{XDG_CACHE_HOME}")
if(NOT depotwise_cache)
  set(depotwise_cache "$ENV{HOME}/.cache")
endif()
string(APPEND depotwise_cache /depotwise)

# The scripts that fetch make virtual environments, which must not see the one of pip's build.
set(depotwise_run_script ${CMAKE_COMMAND} -E env --unset=PYTHONPATH --unset=PYTHONNOUSERSITE)
if(SKBUILD)
  list(APPEND depotwise_run_script PYTHON=${Python_EXECUTABLE})
endif()

find_package(Threads REQUIRED)
find_package(Iconv REQUIRED)
# The shared libraries that are installed along with ours.
set(depotwise_private_libraries "")
set(depotwise_dependencies Threads::Threads Iconv::Iconv ${CMAKE_DL_LIBS})
include(${CMAKE_CURRENT_LIST_DIR}/Libraries.cmake)

# Each further file here finds one more dependency and appends it to the list.
file(GLOB dependency_files CONFIGURE_DEPENDS ${CMAKE_CURRENT_LIST_DIR}/dependencies/*.cmake)
foreach(file IN LISTS dependency_files)
  include(${file})
endforeach()
