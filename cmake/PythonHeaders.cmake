# Looked for before anything is fetched, so that their lack is told at once.
if(NOT DEPOTWISE_PYTHON)
  return()
endif()

find_package(Python 3.10 COMPONENTS Interpreter Development.Module ${SKBUILD_SABI_COMPONENT})
if(NOT Python_FOUND)
  message(FATAL_ERROR "The Python package needs Python 3.10 or later, with its headers. On Debian:\n"
                      "  apt-get install python3-dev\n")
endif()
