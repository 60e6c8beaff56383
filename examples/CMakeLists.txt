# SPDX-License-Identifier: GPL-2.0-or-later

# Short scripts that teach. They use only the installed headers.
foreach(name mccr-compare mccr-first mccr-max-weight mccr-report mccr-sensor-field
             mccr-slotframe mccr-solver-alone
)
  build_lib_example(
    NAME ${name}
    SOURCE_FILES ${name}.cc
    LIBRARIES_TO_LINK ${libmccr}
  )
endforeach()

build_lib_example(
  NAME mccr-echo
  SOURCE_FILES mccr-echo.cc
  LIBRARIES_TO_LINK ${libmccr} ${libinternet} ${libapplications}
)

build_lib_example(
  NAME mccr-manet
  SOURCE_FILES mccr-manet.cc
  LIBRARIES_TO_LINK ${libmccr} ${libinternet} ${libolsr} ${libapplications}
)

if(NOT mccr-versus-csma IN_LIST mccr_left_out)
  build_lib_example(
    NAME mccr-versus-csma
    SOURCE_FILES mccr-versus-csma.cc
    LIBRARIES_TO_LINK ${libmccr} ${mccr_stock_libraries}
  )
endif()

include(programs/programs.cmake)
