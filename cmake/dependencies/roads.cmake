# Only libcurl's headers: src/io/roads/http.cpp loads the library once a server is to be asked.
find_package(CURL REQUIRED)
add_library(curl_headers INTERFACE IMPORTED)
target_include_directories(curl_headers INTERFACE ${CURL_INCLUDE_DIRS})
list(APPEND depotwise_dependencies curl_headers ${CMAKE_DL_LIBS})
