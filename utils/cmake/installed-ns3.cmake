# SPDX-License-Identifier: GPL-2.0-or-later

# Finds an installed ns-3. As in an ns-3 tree, it sets NS3_VER, and libcore and so on for each module.
# All of its libraries are in mccr_ns3_libraries.
#
# find_package(ns3) is of no use: Debian 12's package lacks files that its own CMake targets name.

set(version_file cmake/ns3/ns3ConfigVersion.cmake)
find_path(MCCR_NS3_INCLUDE_DIR ns3/core-module.h)
find_path(MCCR_NS3_LIBRARY_DIR ${version_file}
          PATH_SUFFIXES lib/${CMAKE_LIBRARY_ARCHITECTURE} lib64 lib
)
set(NS3_VER 0)
if(MCCR_NS3_INCLUDE_DIR AND MCCR_NS3_LIBRARY_DIR)
  file(STRINGS ${MCCR_NS3_LIBRARY_DIR}/${version_file} NS3_VER REGEX "set\\(PACKAGE_VERSION \"3")
  string(REGEX MATCH "3[^\"]*" NS3_VER "${NS3_VER}")
endif()
if(NS3_VER STREQUAL "3-dev" OR NS3_VER VERSION_GREATER_EQUAL 3.45)
  set(mccr_standard 23)
elseif(NS3_VER VERSION_GREATER_EQUAL 3.41)
  set(mccr_standard 20)
elseif(NOT NS3_VER VERSION_GREATER_EQUAL 3.37)
  message(FATAL_ERROR "mccr needs ns-3.37 or later (Debian: libns3-dev). Name its prefix in "
                      "CMAKE_PREFIX_PATH, put mccr into the contrib folder of an ns-3 tree, or build "
                      "the solver alone with -DMCCR_WITH_NS3=OFF."
  )
endif()

# Such as libns3-core.so or libns3.48-core-default.so.
file(GLOB mccr_ns3_libraries ${MCCR_NS3_LIBRARY_DIR}/libns3*${CMAKE_SHARED_LIBRARY_SUFFIX})
list(FILTER mccr_ns3_libraries EXCLUDE REGEX "/libns3[^/]*-(mccr|test|visualizer)[^/]*$")
foreach(library ${mccr_ns3_libraries})
  get_filename_component(module ${library} NAME_WLE)
  string(REGEX REPLACE "^libns3(-dev|[.0-9]*)-" "" module ${module})
  string(REGEX REPLACE "-(debug|default|optimized|relwithdebinfo|minsizerel)$" "" module ${module})
  set(lib${module} ${library})
endforeach()
