# SPDX-License-Identifier: GPL-2.0-or-later

# The command-line programs. This is included, not added as a folder, so that ns-3 lists and places
# them as examples of the module.

get_filename_component(mccr_root ${CMAKE_CURRENT_SOURCE_DIR} DIRECTORY)

# Objects and no library, as ns-3's static and monolithic builds link none but their own.
add_library(
  mccr-program-common OBJECT EXCLUDE_FROM_ALL
  programs/common/mccr-export-flags.cc
  programs/common/mccr-flags.cc
  programs/common/mccr-help.cc
  programs/common/mccr-layouts.cc
  programs/common/mccr-messages.cc
  programs/common/mccr-overview.cc
  programs/common/mccr-scenario-flags.cc
  programs/common/mccr-staging.cc
  programs/common/mccr-summary.cc
  programs/common/mccr-terminal.cc
)
target_include_directories(mccr-program-common PRIVATE ${mccr_root})
target_link_libraries(mccr-program-common PRIVATE ${libmccr})
mccr_compile_in_units(mccr-program-common)

set_source_files_properties(
  programs/common/mccr-help.cc
  PROPERTIES COMPILE_DEFINITIONS "MCCR_VERSION=\"${mccr_version}\";MCCR_NS3_VERSION=\"${NS3_VER}\""
)

# A program is a part of the module, and may include its private headers from the module's top.
function(mccr_add_program name)
  cmake_parse_arguments(program "" "" "PARTS;LIBRARIES" ${ARGN})
  list(TRANSFORM program_PARTS PREPEND programs/)
  build_lib_example(
    NAME ${name}
    SOURCE_FILES programs/${name}.cc ${program_PARTS} $<TARGET_OBJECTS:mccr-program-common>
    LIBRARIES_TO_LINK ${libmccr} ${program_LIBRARIES}
  )
  if(TARGET ${name})
    target_include_directories(${name} PRIVATE ${mccr_root})
  endif()
endfunction()

mccr_add_program(mccr-schedule)
mccr_add_program(mccr-benchmark PARTS benchmark/mccr-contenders.cc benchmark/mccr-tune.cc)
mccr_add_program(
  mccr-traffic
  PARTS traffic/mccr-flow.cc traffic/mccr-traffic-run.cc
  LIBRARIES ${libinternet}
)
mccr_add_program(
  mccr-paper
  PARTS paper/mccr-paper-figures.cc paper/mccr-paper-study.cc paper/mccr-paper-tables.cc
  LIBRARIES ${libstats}
)
