# SPDX-License-Identifier: GPL-2.0-or-later

# mccr as a project of its own. It has the two functions that ns-3's build gives a module, so that
# one list of sources and one of examples serve both.

option(MCCR_WITH_NS3 "Build on an installed ns-3; otherwise only the solver and the files" ON)
option(MCCR_WERROR "Treat warnings as errors" OFF)

include(GNUInstallDirs)
include(${CMAKE_CURRENT_LIST_DIR}/package.cmake)
include(${CMAKE_CURRENT_LIST_DIR}/tests.cmake)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The build profile" FORCE)
endif()
set(CMAKE_HEADER_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/include/ns3)
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_INSTALL_RPATH_USE_LINK_PATH ON)
add_compile_options(-Wall $<$<CXX_COMPILER_ID:GNU>:-fno-semantic-interposition>)
if(MCCR_WERROR)
  add_compile_options(-Werror -Wno-error=deprecated-declarations)
endif()

set(mccr_standard 17)
if(MCCR_WITH_NS3)
  include(${CMAKE_CURRENT_LIST_DIR}/installed-ns3.cmake)
  set(libmccr ns3-mccr)
  set(mccr_definitions NS3_ASSERT_ENABLE NS3_LOG_ENABLE)
  # In a tree, the modules that mccr names bring these along.
  set(mccr_ns3_base ${libpropagation} ${libantenna} ${libmobility} ${libnetwork} ${libstats}
                    ${libcore}
  )
else()
  set(libmccr mccr-solver)
  set(mccr_definitions MCCR_WITHOUT_NS3)
endif()

# As in a tree, each installed header is reached through a stub in a folder ns3.
function(mccr_write_stubs headers)
  set(all "")
  foreach(header ${headers})
    get_filename_component(name ${header} NAME)
    file(CONFIGURE OUTPUT ${CMAKE_HEADER_OUTPUT_DIRECTORY}/${name}
         CONTENT "#include \"${PROJECT_SOURCE_DIR}/${header}\"\n"
    )
    string(APPEND all "#include \"ns3/${name}\"\n")
  endforeach()
  if(MCCR_WITH_NS3)
    file(CONFIGURE OUTPUT ${CMAKE_HEADER_OUTPUT_DIRECTORY}/mccr-module.h CONTENT "${all}")
  endif()
endfunction()

function(build_lib)
  cmake_parse_arguments(
    module "" LIBNAME "SOURCE_FILES;HEADER_FILES;LIBRARIES_TO_LINK;TEST_SOURCES" ${ARGN}
  )
  if(NOT MCCR_WITH_NS3)
    list(FILTER module_SOURCE_FILES INCLUDE REGEX "^model/(problem|solver|io)/")
    list(FILTER module_HEADER_FILES INCLUDE REGEX "^model/(problem|solver|io)/")
  endif()
  mccr_write_stubs("${module_HEADER_FILES}")
  add_library(${libmccr} SHARED ${module_SOURCE_FILES})
  target_compile_features(${libmccr} PUBLIC cxx_std_${mccr_standard})
  target_compile_definitions(${libmccr} PUBLIC ${mccr_definitions})
  target_include_directories(
    ${libmccr} PUBLIC $<BUILD_INTERFACE:${PROJECT_BINARY_DIR}/include>
                      $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>
  )
  target_include_directories(${libmccr} SYSTEM PUBLIC ${MCCR_NS3_INCLUDE_DIR})
  target_link_libraries(
    ${libmccr} PUBLIC "$<BUILD_INTERFACE:${module_LIBRARIES_TO_LINK};${mccr_ns3_base}>"
  )
  mccr_add_package("${module_HEADER_FILES}")
  if(MCCR_WITH_NS3)
    add_subdirectory(examples)
    mccr_add_tests("${module_TEST_SOURCES}")
    set(testmccr mccr-test-runner PARENT_SCOPE)
  endif()
endfunction()

function(build_lib_example)
  cmake_parse_arguments(example "" NAME "SOURCE_FILES;LIBRARIES_TO_LINK" ${ARGN})
  add_executable(${example_NAME} EXCLUDE_FROM_ALL ${example_SOURCE_FILES})
  target_link_libraries(${example_NAME} ${example_LIBRARIES_TO_LINK})
endfunction()
