// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-monitor.h"

#include <algorithm>
#include <utility>

namespace ns3::mccr
{

/// Often enough for a progress line and for Ctrl-C.
static constexpr double SECONDS_BETWEEN_REPORTS = 0.1;

Monitor::Monitor(const Options& options, Meter& meter)
    : m_meter(meter),
      m_report(options.progress)
{
}

void
Monitor::Poll()
{
    if (std::this_thread::get_id() != m_caller)
    {
        return;
    }
    progress.elapsed = m_meter.GetElapsed();
    if (m_report && !m_meter.isStopped && progress.elapsed >= m_nextReport)
    {
        m_nextReport = progress.elapsed + SECONDS_BETWEEN_REPORTS;
        if (!m_report(progress))
        {
            m_meter.Interrupt();
        }
    }
}

void
Monitor::Note(double length, double lowerBound)
{
    progress.length = std::min(progress.length, length);
    progress.lowerBound = std::max(progress.lowerBound, lowerBound);
}

void
Monitor::Record(const std::string& name, const std::function<void()>& stage)
{
    const std::size_t place = statistics.size();
    statistics.push_back({m_prefix + name, m_meter.GetElapsed(), iterations});
    const std::string outer = std::exchange(m_prefix, m_prefix + name + "/");
    stage();
    m_prefix = outer;
    StageStatistics& own = statistics[place];
    own.seconds = m_meter.GetElapsed() - own.seconds;
    own.iterations = iterations - own.iterations;
    own.length = progress.length;
    own.lowerBound = std::min(progress.lowerBound, progress.length);
}

} // namespace ns3::mccr
