# SPDX-License-Identifier: GPL-2.0-or-later

# Outside a tree there is no test.py, so CTest runs the same suites and examples. The target
# mccr-tests builds them.

enable_testing()

function(mccr_add_tests sources)
  add_executable(mccr-test-runner EXCLUDE_FROM_ALL test/mccr-test-runner.cc ${sources})
  target_link_libraries(mccr-test-runner ${libmccr})
  target_compile_options(mccr-test-runner PRIVATE -O0)
  target_precompile_headers(mccr-test-runner PRIVATE <ns3/core-module.h> <ns3/mccr-module.h>)
  add_custom_target(mccr-tests DEPENDS mccr-test-runner)
  foreach(source ${sources})
    if(source MATCHES "^test/(.*)-test-suite.cc$")
      add_test(NAME ${CMAKE_MATCH_1} COMMAND mccr-test-runner --suite=${CMAKE_MATCH_1} --verbose)
      # The runner also succeeds if it has no such suite.
      set_tests_properties(
        ${CMAKE_MATCH_1} PROPERTIES PASS_REGULAR_EXPRESSION "^PASS ${CMAKE_MATCH_1} "
      )
    endif()
  endforeach()

  set(folder ${PROJECT_BINARY_DIR}/test-output)
  file(MAKE_DIRECTORY ${folder})
  file(STRINGS test/examples-to-run.py entries REGEX "^ *\\(\"mccr-")
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS test/examples-to-run.py)
  foreach(entry ${entries})
    string(REGEX MATCH "mccr-[^\"]*" line "${entry}")
    separate_arguments(command UNIX_COMMAND "${line}")
    list(GET command 0 program)
    if(NOT program IN_LIST mccr_left_out)
      add_test(NAME "example ${line}" COMMAND ${command} WORKING_DIRECTORY ${folder})
      add_dependencies(mccr-tests ${program})
    endif()
  endforeach()
endfunction()
