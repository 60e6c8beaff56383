# SPDX-License-Identifier: GPL-2.0-or-later

foreach(name mccr-first mccr-schedule)
  build_lib_example(
    NAME ${name}
    SOURCE_FILES ${name}.cc
    LIBRARIES_TO_LINK ${libmccr}
  )
endforeach()
