// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_SCENARIO_FLAGS_H
#define MCCR_SCENARIO_FLAGS_H

#include "mccr-flags.h"
#include "model/io/network/mccr-scenario-parts.h"

#include "ns3/mccr-options.h"

namespace ns3::mccr
{

/// The help's title for the flags of the method.
constexpr const char* SOLVER_GROUP = "Solver";

/// The flags for the network, the radio and the method, which the programs share.
class ScenarioFlags
{
  public:
    /// Registers them. The flags must outlive this.
    explicit ScenarioFlags(Flags& flags);

    /// Registers --slot and the rules of real stacks, for a program that plans one whole schedule.
    void AddSlotframe();

    /// Reads or draws the network, and prints the readers' notes.
    NetworkScenario Load() const;

    /// Changes what the radio flags that were given say.
    void Override(RadioParameters& radio) const;

    Options GetOptions() const;

    bool HasGap() const;

    /// The files that Load reads.
    std::vector<std::string> GetInputs() const;

  private:
    /// The rows of the file or the standard that --rateTable names.
    std::vector<RateStep> LoadRateTable(const RadioParameters& radio) const;

    Flags& m_flags;
    NetworkFiles m_files;
    uint32_t m_random{0};
    RadioParameters m_radio;
    std::string m_rateTable;
    double m_frameErrorRate{1e-3};
    Options m_options;
    double m_workLimit{0};
    std::string m_traceNodes{"all"};
    std::string m_method{"auto"};
    std::string m_routing{"direct"};
    std::string m_clustering{"optimal"};
};

} // namespace ns3::mccr

#endif // MCCR_SCENARIO_FLAGS_H
