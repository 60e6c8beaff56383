// SPDX-License-Identifier: GPL-2.0-or-later

// The groups of the API reference. This is a header so that ns-3's own Doxygen reads it too.

/**
 * @defgroup mccr Minimum-time link scheduling (mccr)
 * Finds, proves and plays the shortest schedule that empties the queues of wireless links.
 *
 * A script includes `ns3/mccr-module.h`. Lengths are seconds, demands bits and rates bit/s.
 *
 * | To | Start at | Example |
 * |:---|:---------|:--------|
 * | Put radios on nodes | #ns3::MccrHelper | `mccr-first.cc` |
 * | Empty known queues in the least time | #ns3::MinimumTimeScheduler | `mccr-first.cc` |
 * | Do so through relays | #ns3::MinimumTimeScheduler::AddFlow() | `mccr-sensor-field.cc` |
 * | Do so in whole slots | #ns3::MinimumTimeScheduler::SetSlot() | `mccr-slotframe.cc` |
 * | Do so on Wi-Fi or 802.15.4 | #ns3::MinimumTimeScheduler | `mccr-versus-csma.cc` |
 * | Solve with no simulation | #ns3::mccr::Problem, #ns3::mccr::Solve() | `mccr-solver-alone.cc` |
 * | Score a schedule of your own | #ns3::mccr::CheckSchedule() | `mccr-compare.cc` |
 * | Carry IP traffic | #ns3::MccrRoundController | `mccr-echo.cc` |
 * | Repeat a frame of slots | #ns3::MccrFixedController | |
 * | Write a scheduler of your own | #ns3::MccrController | `mccr-max-weight.cc` |
 * | Read a network from files | #ns3::mccr::ReadNetwork() | `mccr-slotframe.cc` |
 * | Save a result, a report or an export | #ns3::mccr::ScheduleResult | `mccr-report.cc` |
 * | Find out why packets were lost | #ns3::MccrHelper::PrintDrops() | `mccr-manet.cc` |
 * | Change how frames are judged | #ns3::MccrErrorModel | |
 * | Account for energy | #ns3::MccrHelper::InstallEnergyModels() | |
 *
 * Only what is in these groups is promised to stay compatible:
 * - @ref mccr-helpers
 * - @ref mccr-backlog
 * - @ref mccr-control
 * - @ref mccr-problem
 * - @ref mccr-solver
 * - @ref mccr-device
 * - @ref mccr-files
 * - @ref mccr-results
 * - @ref mccr-errors
 */

/**
 * @ingroup mccr
 * @defgroup mccr-helpers Building a network
 * Nodes, devices and their channel.
 */

/**
 * @ingroup mccr
 * @defgroup mccr-backlog Playing a backlog
 * One schedule for known demands, solved from the simulated nodes and played on their radios.
 */

/**
 * @ingroup mccr
 * @defgroup mccr-control Serving traffic
 * Controllers, which hand out slots for the packets that upper layers queue.
 */

/**
 * @ingroup mccr
 * @defgroup mccr-problem Stating a problem
 * Links or flows, powers and rates, with no simulator.
 */

/**
 * @ingroup mccr
 * @defgroup mccr-solver Solving and checking
 * Methods and their limits, schedules, and the bounds that come with them.
 */

/**
 * @ingroup mccr
 * @defgroup mccr-device The device
 * The PHY, the MAC, their error and energy models, and what their trace sources report.
 */

/**
 * @ingroup mccr
 * @defgroup mccr-files Reading files
 * Networks and rate tables from tables, maps and traces.
 */

/**
 * @ingroup mccr
 * @defgroup mccr-results Saving results
 * The result file, the report, and the exports for TSCH and EMANE.
 */

/**
 * @ingroup mccr
 * @defgroup mccr-errors Errors
 * The exceptions for bad input.
 */

/**
 * @namespace ns3::mccr
 * The plain types and functions of the module; its ns-3 objects and helpers are in ns3.
 */
