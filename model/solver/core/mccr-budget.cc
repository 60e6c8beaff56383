// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-budget.h"

namespace ns3::mccr
{

SolveContext::SolveContext(const Options& options, Tuning values)
    : tuning(std::move(values)),
      meter(options),
      monitor(options, tuning, meter),
      workers(options.threads),
      deadline([this] {
          monitor.Poll();
          return meter.lastMoment - meter.GetElapsed();
      })
{
}

Budget::Budget(const Options& options, Tuning tuning)
    : context(std::make_shared<SolveContext>(options, std::move(tuning))),
      m_deadline(options.timeLimit),
      m_workLimit(options.workLimit == 0 ? INFINITY : static_cast<double>(options.workLimit))
{
}

Budget
Budget::Part(double fraction) const
{
    auto getEnd = [fraction](double now, double end) {
        return std::min(end, now + fraction * std::max(0.0, end - now));
    };
    const Meter& meter = context->meter;
    Budget part = *this;
    part.m_workLimit = getEnd(meter.work, m_workLimit);
    part.m_cap = getEnd(meter.work, m_cap);
    part.m_limitPerWork /= fraction;
    if (meter.workLimit == 0)
    {
        part.m_deadline = getEnd(meter.GetElapsed(), m_deadline);
    }
    return part;
}

Budget
Budget::Cap(double work) const
{
    Budget part = *this;
    part.m_cap = std::min(m_cap, context->meter.work + work);
    return part;
}

bool
Budget::IsSpent()
{
    context->monitor.Poll();
    return !Spend(0);
}

bool
Budget::IsStopped(double unspentWork)
{
    context->monitor.Poll();
    Meter& meter = context->meter;
    const double work = meter.work + unspentWork;
    const std::lock_guard lock(meter.mutex);
    NoteWorkNeeded(work);
    if (IsOutOfTime(meter.GetElapsed()) || work > m_workLimit)
    {
        meter.wasCutShort = true;
        return true;
    }
    return work > m_cap || meter.isStalled;
}

bool
Budget::CanAfford(Cost cost)
{
    const Cost end = GetCost() + cost;
    NoteWorkNeeded(end.work);
    if (cost.work > 0 && end.work > std::min(m_workLimit, m_cap))
    {
        return false;
    }
    return context->meter.workLimit > 0 || !IsOutOfTime(end.seconds);
}

Cost
Budget::GetCost() const
{
    return {context->meter.work, context->meter.GetElapsed()};
}

double
Budget::GetSecondsLeft() const
{
    return std::max(0.0, m_deadline - context->meter.GetElapsed());
}

} // namespace ns3::mccr
