# SPDX-License-Identifier: GPL-2.0-or-later

# What users' programs need: the installed library and headers, the files for find_package and
# pkg-config, and for the build folder flags.txt.

include(CMakePackageConfigHelpers)

function(mccr_add_package headers)
  # A script may use any module of ns-3, even by the name of a TypeId alone, so all are linked.
  set(others ${mccr_ns3_libraries})
  if(others AND NOT APPLE)
    set(others -Wl,--push-state,--no-as-needed ${others} -Wl,--pop-state)
  endif()
  target_link_libraries(${libmccr} INTERFACE "$<INSTALL_INTERFACE:${others}>")

  if(MCCR_WITH_NS3)
    set(package mccr)
    set_target_properties(${libmccr} PROPERTIES EXPORT_NAME mccr)
    list(APPEND headers ${CMAKE_HEADER_OUTPUT_DIRECTORY}/mccr-module.h)
  else()
    set(package mccr-solver)
    set_target_properties(${libmccr} PROPERTIES EXPORT_NAME solver)
  endif()
  set(cmake_dir ${CMAKE_INSTALL_LIBDIR}/cmake/mccr)
  install(TARGETS ${libmccr} EXPORT ${package}-targets)
  install(EXPORT ${package}-targets NAMESPACE mccr:: DESTINATION ${cmake_dir})
  install(FILES ${headers} DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/ns3)
  write_basic_package_version_file(
    mccr-config-version.cmake VERSION ${mccr_version} COMPATIBILITY AnyNewerVersion
  )
  install(FILES utils/cmake/mccr-config.cmake ${PROJECT_BINARY_DIR}/mccr-config-version.cmake
          DESTINATION ${cmake_dir}
  )

  set(compile_flags ${mccr_definitions})
  list(TRANSFORM compile_flags PREPEND -D)
  list(PREPEND compile_flags -std=gnu++${mccr_standard})
  if(MCCR_WITH_NS3 AND NOT MCCR_NS3_INCLUDE_DIR IN_LIST CMAKE_CXX_IMPLICIT_INCLUDE_DIRECTORIES)
    list(APPEND compile_flags -I${MCCR_NS3_INCLUDE_DIR})
    list(APPEND others -Wl,-rpath,${MCCR_NS3_LIBRARY_DIR})
  endif()
  list(JOIN compile_flags " " compile_flags)
  list(JOIN others " " others)

  # Relative to the file, since the prefix may be chosen as late as at the installation.
  set(to_prefix ${CMAKE_INSTALL_PREFIX})
  cmake_path(RELATIVE_PATH to_prefix BASE_DIRECTORY ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig)
  configure_file(utils/cmake/mccr.pc.in ${package}.pc @ONLY)
  install(FILES ${PROJECT_BINARY_DIR}/${package}.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

  set(lib ${CMAKE_LIBRARY_OUTPUT_DIRECTORY})
  file(WRITE ${PROJECT_BINARY_DIR}/flags.txt
       "${compile_flags} -I${PROJECT_BINARY_DIR}/include -L${lib} -Wl,-rpath,${lib} "
       "-Wl,--no-as-needed -l${libmccr} ${others}\n"
  )
endfunction()
