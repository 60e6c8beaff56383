# SPDX-License-Identifier: GPL-2.0-or-later

# Adds the sources and tests for those of ns-3's modules wifi and lr-wpan that are there, and lists
# their libraries in mccr_stock_libraries. This is a file of its own, since ns-3 enables every module
# that a CMakeLists.txt names.

option(MCCR_WITH_STOCK_RADIOS "Support ns-3's Wi-Fi and 802.15.4 devices, if it has them" ON)

set(mccr_stock_libraries)
set(mccr_stock_definitions)
# Suites and examples, for utils/quickstart and for CTest.
set(mccr_left_out)

macro(mccr_add_stock_radio module definition)
  set(is_there 0)
  if(MCCR_WITH_STOCK_RADIOS AND lib${module}
     AND (NOT mccr_in_tree OR ${module} IN_LIST ns3-all-enabled-modules)
  )
    set(is_there 1)
    list(APPEND mccr_stock_libraries ${lib${module}})
    foreach(part ${ARGN})
      list(APPEND source_files model/adapter/${module}/mccr-${module}-${part}.cc)
    endforeach()
    list(APPEND test_sources test/mccr-${module}-test-suite.cc)
  else()
    list(APPEND mccr_left_out mccr-${module})
  endif()
  list(APPEND mccr_stock_definitions ${definition}=${is_there})
endmacro()

mccr_add_stock_radio(wifi MCCR_HAS_WIFI format network radio)
mccr_add_stock_radio(lr-wpan MCCR_HAS_LR_WPAN compat network radio)

set_source_files_properties(
  model/adapter/mccr-adapters.cc PROPERTIES COMPILE_DEFINITIONS "${mccr_stock_definitions}"
)
if(mccr_left_out)
  list(APPEND mccr_left_out mccr-versus-csma)
endif()
string(REPLACE ";" "\n" lines "${mccr_left_out};")
file(WRITE ${CMAKE_CURRENT_BINARY_DIR}/left-out.txt "${lines}")
