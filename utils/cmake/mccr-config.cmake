# SPDX-License-Identifier: GPL-2.0-or-later

# Gives mccr::mccr, the ns-3 module, and mccr::solver, the library without ns-3, as far as installed.
include("${CMAKE_CURRENT_LIST_DIR}/mccr-targets.cmake" OPTIONAL)
include("${CMAKE_CURRENT_LIST_DIR}/mccr-solver-targets.cmake" OPTIONAL)
