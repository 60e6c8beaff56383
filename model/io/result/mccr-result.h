// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_RESULT_H
#define MCCR_RESULT_H

#include "ns3/mccr-outcome.h"
#include "ns3/mccr-scenario.h"
#include "ns3/mccr-solution.h"

namespace ns3::mccr
{

/**
 * @ingroup mccr-results
 * A solution with its scenario, as a result file and a report hold it. Get one from SolveScenario()
 * or LoadResult(). After an edit of its schedule or scenario, or if you fill one in yourself, call
 * CheckResult(). Use the members by name: more may be added.
 */
struct ScheduleResult
{
    NetworkScenario scenario;        //!< Its nodes may be renamed freely
    Solution solution;               //!< For the scenario's problem
    std::string method{"unknown"};   //!< Its name, which another tool may choose freely
    std::vector<std::string> faults; //!< Empty unless the schedule fails its check
    std::optional<Outcome> outcome;  //!< Set it to include a simulation
    std::vector<double>
        backlog; //!< Simulated bits left, at even steps from 0 to the planned end; may be empty
    std::string command; //!< The command line, if a program made it

    std::string
        fingerprint; //!< For the module's own use: of the scenario for which the bound holds
    std::size_t checksum{0}; //!< For the module's own use: of the schedule that was checked
};

/**
 * @ingroup mccr-results
 * Solves MakeProblem(scenario).
 * @param scenario the scenario
 * @param options the method and its limits
 * @return the scenario with its solution
 * @throws Error on bad input, naming the link's line and nodes
 */
ScheduleResult SolveScenario(NetworkScenario scenario, const Options& options = {});

/**
 * @ingroup mccr-results
 * Checks a result's schedule and routes, and sets its faults and lengths. The bound is kept only if
 * the scenario is the one for which it was proved; otherwise a note in the network says that a weak
 * one has replaced it.
 * @param result one that was edited, or that has only a scenario, a schedule and any routes
 * @throws Error if it is malformed, or its schedule is feasible and shorter than its bound
 */
void CheckResult(ScheduleResult& result);

/**
 * @ingroup mccr-results
 * Reads a result file of any release, and checks it as CheckResult() does.
 * @param path the file, which may be gzip; "-" for standard input
 * @param change if set, it changes the radio before the check
 * @return the result, without an outcome
 * @throws Error naming the file, the entry and the cause
 */
ScheduleResult LoadResult(const std::string& path,
                          const std::function<void(RadioParameters&)>& change = nullptr);

/**
 * @ingroup mccr-results
 * Writes a result file, which LoadResult() and mccr-schedule read. Like the other files, it is
 * written whole or not at all.
 * @param result the result
 * @param path the file; "-" for standard output
 * @throws Error if it cannot be written, two nodes have one name, or it was edited and not checked
 */
void SaveResult(const ScheduleResult& result, const std::string& path);

/**
 * @ingroup mccr-results
 * Writes the transmissions as CSV.
 * @param result the result
 * @param path the file; "-" for standard output
 * @throws Error as SaveResult() does
 */
void SaveTransmissions(const ScheduleResult& result, const std::string& path);

/**
 * @ingroup mccr-results
 * Writes the report, one self-contained HTML page.
 * @param result the result
 * @param path the file; "-" for standard output
 * @throws Error as SaveResult() does
 */
void SaveReport(const ScheduleResult& result, const std::string& path);

/**
 * @ingroup mccr-results
 * What another tool needs to know besides the schedule. Set the members by name: more may be added.
 */
struct ExportSettings
{
    double frequencyHz{0};      //!< The centre of channel 0; required for EMANE
    double channelSpacingHz{0}; //!< Between centres; 0 for adjacent channels
    /// TSCH's channels in the order of hopping. The cells get offsets that never share one.
    std::vector<uint16_t> hoppingSequence{};
    /// Start the frame with room for broadcasts: slot 0 in TSCH, a slot for each node in EMANE.
    bool sharedCell{false};
};

/**
 * @ingroup mccr-results
 * Writes a schedule in whole slots for another tool.
 * @param result one with a slot, and without faults
 * @param path NAME.csv for TSCH cells; NAME.json for TSCH-Sim, with NAME-script.js beside it; or
 *             NAME.xml for EMANE's TDMA model, with NAME-pcr.xml beside it
 * @param settings the channels, and room for broadcasts
 * @return warnings of what that tool cannot do
 * @throws Error as SaveResult() does, or if that tool would not carry the schedule
 */
std::vector<std::string> ExportSlots(const ScheduleResult& result,
                                     const std::string& path,
                                     const ExportSettings& settings = {});

} // namespace ns3::mccr

#endif // MCCR_RESULT_H
