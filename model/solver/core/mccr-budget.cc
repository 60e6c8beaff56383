// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-budget.h"

#include <algorithm>
#include <cmath>
#include <limits>

namespace ns3::mccr
{

namespace
{

constexpr double NO_LIMIT = std::numeric_limits<double>::infinity();

/// The deadline of a solve whose search ends after so many seconds.
double
AddOvertime(double seconds)
{
    return seconds + OVERTIME_USED * std::max(1.0, seconds / 5);
}

} // namespace

Budget::Budget(const Options& options)
    : m_meter(std::make_shared<Meter>()),
      m_deadline(options.timeLimit),
      m_workLimit(options.workLimit == 0 ? NO_LIMIT : static_cast<double>(options.workLimit)),
      m_cap(NO_LIMIT)
{
    m_meter->start = std::chrono::steady_clock::now();
    m_meter->timeLimit = options.timeLimit;
    m_meter->workLimit = options.workLimit;
    m_meter->lastMoment = AddOvertime(options.timeLimit);
    m_meter->deadline = Deadline([meter = m_meter.get()] {
        meter->Poll();
        return meter->lastMoment - meter->GetElapsed();
    });
    m_meter->workers = std::make_unique<Workers>(options.threads);
    m_meter->caller = std::this_thread::get_id();
    m_meter->report = options.progress;
    m_meter->progress.length = NO_LIMIT;
}

Budget
Budget::Part(double share) const
{
    auto getEnd = [share](double now, double end) {
        return std::min(end, now + share * std::max(0.0, end - now));
    };
    Budget part = *this;
    part.m_workLimit = getEnd(GetWork(), m_workLimit);
    part.m_cap = getEnd(GetWork(), m_cap);
    part.m_limitPerWork /= share;
    if (m_meter->workLimit == 0)
    {
        part.m_deadline = getEnd(GetElapsed(), m_deadline);
    }
    return part;
}

Budget
Budget::Cap(double work) const
{
    Budget part = *this;
    part.m_cap = std::min(m_cap, GetWork() + work);
    return part;
}

Budget
Budget::WithoutBounds() const
{
    return ScaleBounds(0);
}

Budget
Budget::ScaleBounds(double factor) const
{
    Budget part = *this;
    part.m_boundFactor *= factor;
    return part;
}

Budget
Budget::WithoutLengths() const
{
    Budget part = *this;
    part.m_notesLengths = false;
    return part;
}

bool
Budget::IsSpent()
{
    m_meter->Poll();
    return !Spend(0);
}

double
Budget::GetElapsed() const
{
    return m_meter->GetElapsed();
}

double
Budget::GetSecondsLeft() const
{
    return std::max(0.0, m_deadline - GetElapsed());
}

const Deadline&
Budget::GetDeadline() const
{
    return m_meter->deadline;
}

Workers&
Budget::GetWorkers() const
{
    return *m_meter->workers;
}

double
Budget::GetWorkLeft() const
{
    return std::max(0.0, std::min(m_workLimit, m_cap) - GetWork());
}

bool
Budget::IsStopped(double unspentWork)
{
    m_meter->Poll();
    const double work = GetWork() + unspentWork;
    const std::lock_guard lock(m_meter->mutex);
    NoteWorkNeeded(work);
    if (IsOutOfTime(GetElapsed()) || work > m_workLimit)
    {
        m_meter->cutShort = true;
        return true;
    }
    return work > m_cap;
}

double
Budget::GetWork() const
{
    return m_meter->work;
}

Cost
Budget::GetCost() const
{
    return {GetWork(), GetElapsed()};
}

bool
Budget::CanAfford(Cost cost)
{
    NoteWorkNeeded(GetWork() + cost.work);
    if (cost.work > GetWorkLeft())
    {
        return false;
    }
    return m_meter->workLimit > 0 || !IsOutOfTime(GetElapsed() + cost.seconds);
}

void
Budget::Stop()
{
    m_meter->stopped = true;
    m_meter->wasTimed = true;
    m_meter->cutShort = true;
}

bool
Budget::WasCutShort() const
{
    return m_meter->cutShort;
}

StopReason
Budget::GetStopReason() const
{
    const Meter& meter = *m_meter;
    if (meter.wasTimed && meter.interrupted)
    {
        return StopReason::INTERRUPTED;
    }
    if (meter.wasTimed && (meter.stopped || GetElapsed() >= USED_UP_SHARE * meter.timeLimit))
    {
        return StopReason::TIME_LIMIT;
    }
    if (meter.cutShort && meter.workLimit > 0 &&
        meter.work >= USED_UP_SHARE * static_cast<double>(meter.workLimit))
    {
        return StopReason::WORK_LIMIT;
    }
    return StopReason::FINISHED;
}

uint64_t
Budget::GetRepeatWorkLimit() const
{
    if (m_meter->wasTimed)
    {
        return 0;
    }
    if (m_meter->workLimit > 0)
    {
        return m_meter->workLimit;
    }
    // Two significant digits are easy to quote. The margin is for the rounding of shares.
    const double needed = 1.001 * m_meter->workNeeded + 1;
    const double unit = std::pow(10, std::max(0.0, std::floor(std::log10(needed)) - 1));
    return static_cast<uint64_t>(std::ceil(needed / unit) * unit);
}

void
Budget::Note(double length, double lowerBound)
{
    m_meter->progress.length =
        std::min(m_meter->progress.length, m_notesLengths ? length : NO_LIMIT);
    m_meter->progress.lowerBound =
        std::max(m_meter->progress.lowerBound, m_boundFactor * lowerBound);
}

double
Budget::Meter::GetElapsed() const
{
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

void
Budget::Meter::Poll()
{
    if (std::this_thread::get_id() != caller)
    {
        return;
    }
    nextPoll = work + WORK_BETWEEN_POLLS;
    progress.elapsed = GetElapsed();
    if (!report || stopped || progress.elapsed < nextReport)
    {
        return;
    }
    nextReport = progress.elapsed + SECONDS_BETWEEN_REPORTS;
    if (!report(progress))
    {
        interrupted = true;
        stopped = true;
        lastMoment = std::min(lastMoment.load(), AddOvertime(progress.elapsed));
    }
}

} // namespace ns3::mccr
