# SPDX-License-Identifier: GPL-2.0-or-later

# Finds the libraries other than ns-3, and lists them in mccr_third_party.

find_path(MCCR_GLPK_INCLUDE_DIR glpk.h)
find_library(MCCR_GLPK_LIBRARY glpk)
find_path(MCCR_BOOST_INCLUDE_DIR boost/sort/pdqsort/pdqsort.hpp HINTS ${Boost_INCLUDE_DIRS})
find_path(MCCR_JSON_INCLUDE_DIR nlohmann/json.hpp)
find_package(Iconv QUIET)
find_package(EXPAT QUIET)
find_package(ZLIB QUIET)
find_package(Threads REQUIRED)

set(mccr_missing)
if(NOT MCCR_GLPK_INCLUDE_DIR OR NOT MCCR_GLPK_LIBRARY)
  list(APPEND mccr_missing "GLPK (Debian: libglpk-dev)")
endif()
if(NOT MCCR_BOOST_INCLUDE_DIR)
  list(APPEND mccr_missing "the Boost headers (Debian: libboost-dev)")
endif()
if(NOT MCCR_JSON_INCLUDE_DIR)
  list(APPEND mccr_missing "nlohmann-json (Debian: nlohmann-json3-dev)")
endif()
if(NOT ZLIB_FOUND)
  list(APPEND mccr_missing "zlib (Debian: zlib1g-dev)")
endif()
if(NOT EXPAT_FOUND)
  list(APPEND mccr_missing "Expat (Debian: libexpat1-dev)")
endif()
if(NOT Iconv_FOUND)
  list(APPEND mccr_missing "iconv")
endif()
if(mccr_missing)
  # A module that skipped itself would still configure, and its tests would seem to pass.
  string(REPLACE ";" ", " mccr_missing "${mccr_missing}")
  if(mccr_in_tree)
    string(APPEND mccr_missing ". To build ns-3 without it, configure with --disable-modules mccr")
  endif()
  message(FATAL_ERROR "mccr needs ${mccr_missing}.")
endif()
include_directories(
  SYSTEM ${MCCR_GLPK_INCLUDE_DIR} ${MCCR_BOOST_INCLUDE_DIR} ${MCCR_JSON_INCLUDE_DIR}
  ${Iconv_INCLUDE_DIRS} ${ZLIB_INCLUDE_DIRS} ${EXPAT_INCLUDE_DIRS}
)
set(mccr_third_party ${MCCR_GLPK_LIBRARY} ${ZLIB_LIBRARIES} ${EXPAT_LIBRARIES}
                     ${CMAKE_THREAD_LIBS_INIT}
)
if(NOT Iconv_IS_BUILT_IN)
  list(APPEND mccr_third_party ${Iconv_LIBRARIES})
endif()
