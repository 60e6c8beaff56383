// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_MONITOR_H
#define MCCR_MONITOR_H

#include "mccr-meter.h"
#include "mccr-tuning.h"

#include "ns3/mccr-solution.h"

#include <thread>

namespace ns3::mccr
{

/// Follows one solve: it reports progress, keeps statistics, and ends stages that stall.
class Monitor
{
  public:
    /// The meter must outlive it.
    Monitor(const Options& options, const Tuning& tuning, Meter& meter);

    /// Reads the clock and reports progress. On any thread but the caller's it does nothing.
    void Poll();

    /// Takes a length and a bound that hold for the problem asked.
    void Note(double length, double lowerBound);

    /// Notes that the stage under way has made progress, and so has not stalled.
    void NoteImprovement();

    /// Runs a stage and records it. One that runs within another is named after both.
    void Record(const std::string& name, const std::function<void()>& stage);

    Progress progress{0, INFINITY, 0};
    uint64_t iterations{0};
    std::vector<StageStatistics> statistics;

  private:
    Meter& m_meter;
    std::thread::id m_caller{std::this_thread::get_id()};
    std::function<bool(const Progress&)> m_report;
    double m_nextReport{0};
    std::string m_prefix; //!< The names of the stages under way
    double m_patienceFactor;
    double m_patience;           //!< Seconds without improvement after which a stage has stalled
    double m_lastImprovement{0}; //!< Or the start of the stage, if that is later
};

} // namespace ns3::mccr

#endif // MCCR_MONITOR_H
