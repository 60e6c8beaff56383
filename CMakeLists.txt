# SPDX-License-Identifier: GPL-2.0-or-later

# In an ns-3 tree this is a module. Anywhere else it is a project of its own, for which
# standalone.cmake finds an installed ns-3 and stands in for the functions of ns-3's build.
if(COMMAND build_lib)
  set(mccr_in_tree ON)
  get_filename_component(mccr_folder ${CMAKE_CURRENT_SOURCE_DIR} NAME)
  if(NOT mccr_folder STREQUAL "mccr")
    message(FATAL_ERROR "ns-3 needs this module's folder to be named mccr, not ${mccr_folder}")
  endif()
else()
  cmake_minimum_required(VERSION 3.20)
  project(mccr LANGUAGES CXX)
  set(mccr_in_tree OFF)
  include(utils/cmake/standalone.cmake)
endif()
include(utils/cmake/dependencies.cmake)
include(utils/cmake/unity.cmake)

file(STRINGS CITATION.cff mccr_version REGEX "^version: ")
string(REPLACE "version: " "" mccr_version "${mccr_version}")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS CITATION.cff)

# The development tree's version, 3-dev, counts as the newest.
set(mccr_ns3_minor 999)
if(NS3_VER MATCHES "^3\\.([0-9]+)")
  set(mccr_ns3_minor ${CMAKE_MATCH_1})
endif()
add_compile_definitions(MCCR_NS3_MINOR=${mccr_ns3_minor})

set_source_files_properties(
  test/mccr-io-test-suite.cc PROPERTIES COMPILE_DEFINITIONS
                                        "MCCR_TEST_DATA=\"${CMAKE_CURRENT_SOURCE_DIR}/test/data\""
)

# The kernels are plain loops, which the compiler vectorises in any build profile.
set_source_files_properties(
  model/problem/radio/mccr-kernels.cc
  PROPERTIES COMPILE_OPTIONS "-O3;-fopenmp-simd;-fno-trapping-math" SKIP_PRECOMPILE_HEADERS ON
)

# The report's markup goes into the library, so that programs need no files at run time.
foreach(kind html css)
  set(report_file ${CMAKE_CURRENT_SOURCE_DIR}/model/io/report/report.${kind})
  file(READ ${report_file} mccr_report_${kind})
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${report_file})
endforeach()
# The scripts are joined in this order, and each uses only those before it.
set(report_scripts data text pen figure zoom charts map timeline findings radio table main)
set(mccr_report_scripts "")
foreach(name ${report_scripts})
  set(report_file ${CMAKE_CURRENT_SOURCE_DIR}/model/io/report/script/${name}.js)
  file(READ ${report_file} report_text)
  string(APPEND mccr_report_scripts "R\"mccr(${report_text})mccr\",\n")
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${report_file})
endforeach()
configure_file(model/io/report/mccr-report-files.h.in generated/mccr-report-files.h @ONLY)

set(tsch_sim_script ${CMAKE_CURRENT_SOURCE_DIR}/model/io/export/tsch-sim-script.js)
file(READ ${tsch_sim_script} mccr_tsch_sim_script)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${tsch_sim_script})
configure_file(model/io/export/mccr-tsch-sim-script.h.in generated/mccr-tsch-sim-script.h @ONLY)

set(source_files
    helper/mccr-batch-plan.cc
    helper/mccr-device-scenario.cc
    helper/mccr-drop-table.cc
    helper/mccr-fixed-solution.cc
    helper/mccr-grant-plan.cc
    helper/mccr-helper.cc
    helper/mccr-minimum-time-scheduler.cc
    helper/mccr-network-helper.cc
    helper/mccr-playback.cc
    helper/mccr-standard-rates.cc
    model/adapter/mccr-adapters.cc
    model/adapter/mccr-device-adapter.cc
    model/adapter/mccr-route-queues.cc
    model/adapter/own/mccr-own-adapter.cc
    model/adapter/own/mccr-own-devices.cc
    model/adapter/stock/mccr-stock-adapter.cc
    model/adapter/stock/mccr-stock-radio.cc
    model/control/mccr-admission.cc
    model/control/mccr-channel-reader.cc
    model/control/mccr-control-plane.cc
    model/control/mccr-controller.cc
    model/control/mccr-diameter.cc
    model/control/mccr-dispatcher.cc
    model/control/mccr-fair-shares.cc
    model/control/mccr-fixed-cells.cc
    model/control/mccr-fixed-controller.cc
    model/control/mccr-forwarding.cc
    model/control/mccr-link-estimate.cc
    model/control/mccr-managed-network.cc
    model/control/mccr-pair-delays.cc
    model/control/mccr-planned-routes.cc
    model/control/mccr-reservations.cc
    model/control/mccr-round-controller.cc
    model/control/mccr-round-pace.cc
    model/control/mccr-round-plan.cc
    model/control/mccr-route-cache.cc
    model/control/mccr-snapshot.cc
    model/device/mccr-net-device.cc
    model/device/channel/mccr-band-channel.cc
    model/device/channel/mccr-channel-access.cc
    model/device/channel/mccr-channel-notes.cc
    model/device/frame/mccr-airtime.cc
    model/device/frame/mccr-drop-reason.cc
    model/device/frame/mccr-frame-format.cc
    model/device/frame/mccr-payload.cc
    model/device/mac/mccr-classifier.cc
    model/device/mac/mccr-mac.cc
    model/device/mac/mccr-outbox.cc
    model/device/mac/mccr-packet-layer.cc
    model/device/mac/mccr-reassembly.cc
    model/device/mac/mccr-station.cc
    model/device/mac/mccr-tx-queue.cc
    model/device/phy/mccr-acknowledger.cc
    model/device/phy/mccr-energy-model.cc
    model/device/phy/mccr-error-model.cc
    model/device/phy/mccr-interference.cc
    model/device/phy/mccr-level-lists.cc
    model/device/phy/mccr-phy.cc
    model/device/phy/mccr-radio-mode.cc
    model/device/phy/mccr-transceiver-signals.cc
    model/device/phy/mccr-transceiver.cc
    model/device/plan/mccr-bursts.cc
    model/device/plan/mccr-exchange-plan.cc
    model/device/plan/mccr-exchange-table.cc
    model/device/plan/mccr-frame-plan.cc
    model/io/export/mccr-emane-curves.cc
    model/io/export/mccr-emane-receiver.cc
    model/io/export/mccr-emane-schedule.cc
    model/io/export/mccr-emane-timing.cc
    model/io/export/mccr-export.cc
    model/io/export/mccr-hopping.cc
    model/io/export/mccr-roster.cc
    model/io/export/mccr-tsch-cells.cc
    model/io/export/mccr-tsch-sim.cc
    model/io/network/mccr-bare-positions.cc
    model/io/network/mccr-coordinates.cc
    model/io/network/mccr-emane-events.cc
    model/io/network/mccr-formats.cc
    model/io/network/mccr-gain-column.cc
    model/io/network/mccr-gain-matrix.cc
    model/io/network/mccr-gain-samples.cc
    model/io/network/mccr-gain-table.cc
    model/io/network/mccr-gain-unit.cc
    model/io/network/mccr-geojson.cc
    model/io/network/mccr-heights.cc
    model/io/network/mccr-labelled-matrix.cc
    model/io/network/mccr-link-gains.cc
    model/io/network/mccr-link-labels.cc
    model/io/network/mccr-map-layers.cc
    model/io/network/mccr-map-links.cc
    model/io/network/mccr-map.cc
    model/io/network/mccr-matrix-cell.cc
    model/io/network/mccr-network-builder.cc
    model/io/network/mccr-network.cc
    model/io/network/mccr-ns2-trace.cc
    model/io/network/mccr-projection.cc
    model/io/network/mccr-rate-table.cc
    model/io/network/mccr-sample-choice.cc
    model/io/network/mccr-scenario-parts.cc
    model/io/network/mccr-scenario.cc
    model/io/network/mccr-simulator-nodes.cc
    model/io/network/mccr-site-doubts.cc
    model/io/network/mccr-square-matrix.cc
    model/io/network/mccr-xml-maps.cc
    model/io/report/mccr-findings.cc
    model/io/report/mccr-report.cc
    model/io/result/mccr-bottleneck.cc
    model/io/result/mccr-result-reader.cc
    model/io/result/mccr-result-writer.cc
    model/io/result/mccr-result.cc
    model/io/table/mccr-dressed-number.cc
    model/io/table/mccr-json-table.cc
    model/io/table/mccr-records.cc
    model/io/table/mccr-schema.cc
    model/io/table/mccr-table.cc
    model/io/table/mccr-unit.cc
    model/io/text/mccr-file-list.cc
    model/io/text/mccr-foreign-files.cc
    model/io/text/mccr-input-bytes.cc
    model/io/text/mccr-json-text.cc
    model/io/text/mccr-json-writer.cc
    model/io/text/mccr-npy.cc
    model/io/text/mccr-number.cc
    model/io/text/mccr-output-file.cc
    model/io/text/mccr-text-file.cc
    model/io/text/mccr-xml.cc
    model/problem/mccr-flows.cc
    model/problem/mccr-k-means.cc
    model/problem/mccr-latency.cc
    model/problem/mccr-outcome.cc
    model/problem/mccr-platform.cc
    model/problem/mccr-problem.cc
    model/problem/mccr-rate-function.cc
    model/problem/mccr-relay-queues.cc
    model/problem/mccr-route-finder.cc
    model/problem/mccr-route-plan.cc
    model/problem/mccr-routed-flows.cc
    model/problem/mccr-schedule.cc
    model/problem/mccr-text.cc
    model/problem/mccr-timeline.cc
    model/problem/mccr-workers.cc
    model/problem/radio/mccr-detection.cc
    model/problem/radio/mccr-kernels.cc
    model/problem/radio/mccr-mesh.cc
    model/problem/radio/mccr-neighbourhood.cc
    model/problem/radio/mccr-occupancy.cc
    model/problem/radio/mccr-peak-interference.cc
    model/problem/radio/mccr-power-levels.cc
    model/problem/radio/mccr-radio-model.cc
    model/problem/radio/mccr-sender-table.cc
    model/problem/radio/mccr-sparse-group.cc
    model/problem/radio/mccr-weighted-group.cc
    model/solver/mccr-options.cc
    model/solver/mccr-solution-text.cc
    model/solver/mccr-solution.cc
    model/solver/mccr-solver.cc
    model/solver/bounds/mccr-exclusion.cc
    model/solver/bounds/mccr-hot-spots.cc
    model/solver/bounds/mccr-power-fractions.cc
    model/solver/bounds/mccr-subset-bound.cc
    model/solver/bounds/mccr-true-bound.cc
    model/solver/clustering/mccr-calibration.cc
    model/solver/clustering/mccr-cluster-models.cc
    model/solver/clustering/mccr-decomposition.cc
    model/solver/clustering/mccr-link-clustering.cc
    model/solver/clustering/mccr-user-model.cc
    model/solver/core/mccr-budget.cc
    model/solver/core/mccr-column.cc
    model/solver/core/mccr-incumbent.cc
    model/solver/core/mccr-meter.cc
    model/solver/core/mccr-model.cc
    model/solver/core/mccr-monitor.cc
    model/solver/descent/mccr-coordinate-descent.cc
    model/solver/descent/mccr-durations.cc
    model/solver/lp/mccr-column-generation.cc
    model/solver/lp/mccr-coverage.cc
    model/solver/lp/mccr-lp.cc
    model/solver/lp/mccr-model-solution.cc
    model/solver/lp/mccr-restricted-master.cc
    model/solver/methods/mccr-cluster-refinement.cc
    model/solver/methods/mccr-components.cc
    model/solver/methods/mccr-final-steps.cc
    model/solver/methods/mccr-link-stages.cc
    model/solver/methods/mccr-nested-stages.cc
    model/solver/methods/mccr-one-frame-stages.cc
    model/solver/methods/mccr-paper-methods.cc
    model/solver/methods/mccr-route-stages.cc
    model/solver/methods/mccr-solve-state.cc
    model/solver/methods/mccr-strategy.cc
    model/solver/methods/mccr-three-models.cc
    model/solver/methods/mccr-traits.cc
    model/solver/pricing/mccr-group-pricer.cc
    model/solver/pricing/mccr-link-rates.cc
    model/solver/pricing/mccr-local-search.cc
    model/solver/pricing/mccr-priced-links.cc
    model/solver/pricing/mccr-profile-formulation.cc
    model/solver/pricing/mccr-profile-table.cc
    model/solver/pricing/mccr-russian-dolls.cc
    model/solver/pricing/star/mccr-star-ascent.cc
    model/solver/pricing/star/mccr-star-pricer.cc
    model/solver/pricing/star/mccr-star-rates.cc
    model/solver/pricing/star/mccr-star-relaxation.cc
    model/solver/routing/mccr-busiest-node.cc
    model/solver/routing/mccr-commodities.cc
    model/solver/routing/mccr-hop-prices.cc
    model/solver/routing/mccr-pipeline-order.cc
    model/solver/routing/mccr-route-bounds.cc
    model/solver/routing/mccr-route-formulation.cc
    model/solver/routing/mccr-route-schedule.cc
    model/solver/scheduling/mccr-baselines.cc
    model/solver/scheduling/mccr-busiest-first.cc
    model/solver/scheduling/mccr-fluid-run.cc
    model/solver/scheduling/mccr-lower-levels.cc
    model/solver/scheduling/mccr-node-loads.cc
    model/solver/scheduling/mccr-recovery.cc
    model/solver/scheduling/mccr-replay.cc
    model/solver/slotframe/mccr-colouring.cc
    model/solver/slotframe/mccr-group-list.cc
    model/solver/slotframe/mccr-one-frame.cc
    model/solver/slotframe/mccr-slot-assignment.cc
    model/solver/slotframe/mccr-slot-formulation.cc
    model/solver/slotframe/mccr-slot-order.cc
    model/solver/slotframe/mccr-slot-routes.cc
    model/solver/slotframe/mccr-slotframe.cc
)

# Only these are installed, and only these are promised to stay compatible.
set(header_files
    helper/mccr-helper.h
    helper/mccr-minimum-time-scheduler.h
    helper/mccr-network-helper.h
    helper/mccr-standard-rates.h
    model/control/mccr-controller.h
    model/control/mccr-fixed-controller.h
    model/control/mccr-network-view.h
    model/control/mccr-round-controller.h
    model/device/mccr-compat.h
    model/device/mccr-net-device.h
    model/device/frame/mccr-drop-reason.h
    model/device/mac/mccr-mac.h
    model/device/mac/mccr-priority.h
    model/device/phy/mccr-energy-model.h
    model/device/phy/mccr-error-model.h
    model/device/phy/mccr-phy.h
    model/device/phy/mccr-reception.h
    model/io/network/mccr-network.h
    model/io/network/mccr-scenario.h
    model/io/result/mccr-result.h
    model/problem/mccr-error.h
    model/problem/mccr-flows.h
    model/problem/mccr-outcome.h
    model/problem/mccr-platform.h
    model/problem/mccr-problem.h
    model/problem/mccr-radio-choices.h
    model/problem/mccr-rate-function.h
    model/problem/mccr-receiver-rules.h
    model/problem/mccr-schedule.h
    model/solver/mccr-options.h
    model/solver/mccr-solution.h
    model/solver/mccr-solver.h
)

set(test_sources
    test/mccr-ack-test-suite.cc
    test/mccr-adaptation-test-suite.cc
    test/mccr-cells-test-suite.cc
    test/mccr-channel-test-suite.cc
    test/mccr-controller-test-suite.cc
    test/mccr-delay-test-suite.cc
    test/mccr-detection-test-suite.cc
    test/mccr-device-test-suite.cc
    test/mccr-files-test-suite.cc
    test/mccr-forwarding-test-suite.cc
    test/mccr-gains-test-suite.cc
    test/mccr-io-test-suite.cc
    test/mccr-ip-test-suite.cc
    test/mccr-latency-test-suite.cc
    test/mccr-limits-test-suite.cc
    test/mccr-link-gains-test-suite.cc
    test/mccr-maps-test-suite.cc
    test/mccr-mode-oracle.cc
    test/mccr-modes-test-suite.cc
    test/mccr-motion-test-suite.cc
    test/mccr-oracle.cc
    test/mccr-paper-test-suite.cc
    test/mccr-phy-test-suite.cc
    test/mccr-playback-test-suite.cc
    test/mccr-pricing-test-suite.cc
    test/mccr-problem-test-suite.cc
    test/mccr-radio-test-suite.cc
    test/mccr-relay-test-suite.cc
    test/mccr-release-2-test-suite.cc
    test/mccr-release-test-suite.cc
    test/mccr-result-test-suite.cc
    test/mccr-retuning-test-suite.cc
    test/mccr-routing-test-suite.cc
    test/mccr-search-test-suite.cc
    test/mccr-setup-test-suite.cc
    test/mccr-sharing-test-suite.cc
    test/mccr-slotframe-test-suite.cc
    test/mccr-solver-test-suite.cc
    test/mccr-stages-test-suite.cc
    test/mccr-topology-test-suite.cc
    test/mccr-trace-test-suite.cc
)

include(utils/cmake/stock-radios.cmake)

# ns-3 installs a header as a stub that includes it, and never renews the stub of one that moved.
foreach(header ${header_files})
  get_filename_component(stub ${header} NAME)
  set(stub ${CMAKE_HEADER_OUTPUT_DIRECTORY}/${stub})
  if(EXISTS ${stub})
    file(READ ${stub} stub_text)
    string(REGEX MATCH "^#include \"([^\"]*)\"" is_stub "${stub_text}")
    if(is_stub AND NOT EXISTS "${CMAKE_MATCH_1}")
      file(REMOVE ${stub})
    endif()
  endif()
endforeach()

build_lib(
  LIBNAME mccr
  SOURCE_FILES ${source_files}
  HEADER_FILES ${header_files}
  LIBRARIES_TO_LINK ${libspectrum} ${libenergy} ${libtraffic-control} ${mccr_stock_libraries}
                    ${mccr_third_party}
  TEST_SOURCES ${test_sources}
)

# The library needs no IP stack, but its tests and examples do.
if(TARGET "${testmccr}")
  target_link_libraries(
    ${testmccr} ${libinternet} ${libapplications} ${libflow-monitor} ${libbridge} ${libolsr}
  )
endif()

# Older releases of ns-3 compile a module in a target of its own.
set(mccr_objects ${libmccr})
if(TARGET "${libmccr}-obj")
  set(mccr_objects ${libmccr}-obj)
endif()
target_include_directories(${mccr_objects} PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/generated)
mccr_compile_in_units(${mccr_objects})

if(mccr_in_tree)
  # For utils/quickstart flags.
  file(WRITE ${CMAKE_CURRENT_BINARY_DIR}/standard.txt "${CMAKE_CXX_STANDARD}")
endif()
