// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-monitor.h"

#include <algorithm>
#include <utility>

namespace ns3::mccr
{

/// Often enough for a progress line and for Ctrl-C.
static constexpr double SECONDS_BETWEEN_REPORTS = 0.1;

static bool
StopsOnStall(const Options& options)
{
    const bool hasNoLimit = options.timeLimit == Options().timeLimit && options.workLimit == 0;
    return options.stopOnStall.value_or(hasNoLimit) &&
           (options.method == Method::AUTO || options.method == Method::EXACT);
}

Monitor::Monitor(const Options& options, const Tuning& tuning, Meter& meter)
    : m_meter(meter),
      m_report(options.progress),
      m_patienceFactor(tuning.patienceFactor),
      m_patience(StopsOnStall(options) ? tuning.stallSeconds : INFINITY)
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
    if (!m_prefix.empty() && progress.elapsed - m_lastImprovement > m_patience)
    {
        m_meter.isStalled = true;
        m_meter.hasStalled = true;
        m_meter.wasTimed = true;
    }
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
Monitor::NoteImprovement()
{
    const double now = m_meter.GetElapsed();
    m_patience = std::max(m_patience, m_patienceFactor * (now - m_lastImprovement));
    m_lastImprovement = now;
}

void
Monitor::Record(const std::string& name, const std::function<void()>& stage)
{
    const std::size_t place = statistics.size();
    statistics.push_back({m_prefix + name, m_meter.GetElapsed(), iterations});
    const std::string outer = std::exchange(m_prefix, m_prefix + name + "/");
    m_lastImprovement = m_meter.GetElapsed();
    stage();
    m_lastImprovement = m_meter.GetElapsed();
    m_meter.isStalled = false;
    m_prefix = outer;
    StageStatistics& own = statistics[place];
    own.seconds = m_meter.GetElapsed() - own.seconds;
    own.iterations = iterations - own.iterations;
    own.length = progress.length;
    own.lowerBound = std::min(progress.lowerBound, progress.length);
}

} // namespace ns3::mccr
