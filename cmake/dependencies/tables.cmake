# Workbooks are zipped XML; ids are compared in a normal form of Unicode.
find_package(PkgConfig REQUIRED)
find_package(Iconv REQUIRED)
pkg_check_modules(table_libraries REQUIRED IMPORTED_TARGET libzip expat libutf8proc)
list(APPEND depotwise_dependencies PkgConfig::table_libraries Iconv::Iconv)
