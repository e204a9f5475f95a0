# CLP is only the yardstick for our own simplex, so it is linked to two of our programs, once they
# are defined, and never to the library.
function(depotwise_link_clp)
  if(NOT PKG_CONFIG_FOUND)
    return()
  endif()
  pkg_check_modules(clp QUIET IMPORTED_TARGET GLOBAL clp)
  foreach(program IN ITEMS branch_price_tests bench_master_lp)
    if(TARGET ${program} AND clp_FOUND)
      target_link_libraries(${program} PRIVATE PkgConfig::clp)
    endif()
  endforeach()
endfunction()
cmake_language(DEFER CALL depotwise_link_clp)
