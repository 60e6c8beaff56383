# SPDX-License-Identifier: GPL-2.0-or-later

# Most of a source file's compile time goes into headers and templates that its neighbours use too.
# So the sources are compiled in a few units, which are still small enough to rebuild quickly.

option(MCCR_UNITY_BUILD "Compile the sources of mccr in a few large units" ON)

# A source joins the unit of the first pattern that it matches, and otherwise a last one.
set(mccr_units
    "problem/radio/"
    "problem/"
    "solver/pricing/"
    "solver/(scheduling|descent)/"
    "solver/(routing|slotframe)/"
    "solver/methods/"
    "solver/(bounds|clustering)/"
    "solver/"
    "io/(text|table)/"
    "io/network/"
    "io/"
    "device/"
    "adapter/(wifi|lr-wpan)/"
    "adapter/"
    "control/"
)

function(mccr_compile_in_units target)
  if(NOT MCCR_UNITY_BUILD OR CMAKE_VERSION VERSION_LESS 3.20)
    return()
  endif()
  get_target_property(sources ${target} SOURCES)
  foreach(source ${sources})
    set(unit rest)
    foreach(pattern ${mccr_units})
      if(source MATCHES "^model/${pattern}")
        string(MAKE_C_IDENTIFIER "${pattern}" unit)
        break()
      endif()
    endforeach()
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${unit})
  endforeach()
  # NS_LOG_COMPONENT_DEFINE names its variable g_log in every file, so each file gets another name.
  set_target_properties(
    ${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP UNITY_BUILD_UNIQUE_ID g_log
  )
endfunction()
